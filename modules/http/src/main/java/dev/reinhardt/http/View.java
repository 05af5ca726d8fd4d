package dev.reinhardt.http;

/** A class that answers several methods at one path. Implement the interface of each method that it takes. */
public interface View {
    /** Answers GET, and so HEAD. */
    interface Get extends View {
        Response get(Request request) throws Exception;
    }

    /** Answers POST. */
    interface Post extends View {
        Response post(Request request) throws Exception;
    }

    /** Answers PUT. */
    interface Put extends View {
        Response put(Request request) throws Exception;
    }

    /** Answers PATCH. */
    interface Patch extends View {
        Response patch(Request request) throws Exception;
    }

    /** Answers DELETE. */
    interface Delete extends View {
        Response delete(Request request) throws Exception;
    }
}

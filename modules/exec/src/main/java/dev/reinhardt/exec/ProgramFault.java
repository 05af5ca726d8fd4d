package dev.reinhardt.exec;

/** A program has failed. The message is for the log, and finishes a sentence that starts with the program's name. */
final class ProgramFault extends Exception {
    final int status;

    ProgramFault(String message) {
        this(502, message);
    }

    ProgramFault(int status, String message) {
        super(message);
        this.status = status;
    }
}

package dev.reinhardt.mail;

import dev.reinhardt.core.Html;
import dev.reinhardt.core.errors.ValidationException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One message. Each method returns a copy. An address that is not exactly one address is a {@link ValidationException}. */
public record Mail(
        Optional<String> from,
        List<String> to,
        List<String> cc,
        List<String> bcc,
        List<String> replyTo,
        String subject,
        String text,
        Optional<String> html,
        List<Attachment> attachments) {
    /** A file that goes with a message. */
    public static final class Attachment {
        private final String filename;
        private final String contentType;
        private final byte[] content;

        private Attachment(String filename, String contentType, byte[] content) {
            this.filename = oneLine(filename);
            this.contentType = oneLine(contentType);
            this.content = content.clone();
        }

        public String filename() {
            return filename;
        }

        public String contentType() {
            return contentType;
        }

        public byte[] content() {
            return content.clone();
        }
    }

    public Mail {
        Stream.of(from.stream().toList(), to, cc, bcc, replyTo)
                .flatMap(List::stream)
                .forEach(Addresses::parse);
        to = List.copyOf(to);
        cc = List.copyOf(cc);
        bcc = List.copyOf(bcc);
        replyTo = List.copyOf(replyTo);
        subject = oneLine(subject);
        attachments = List.copyOf(attachments);
    }

    /** A message of plain text, with no recipients yet. */
    public static Mail of(String subject, String text) {
        return new Mail(
                Optional.empty(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                subject,
                text,
                Optional.empty(),
                List.of());
    }

    public Mail from(String address) {
        return new Mail(Optional.of(address), to, cc, bcc, replyTo, subject, text, html, attachments);
    }

    public Mail to(String address) {
        return to(List.of(address));
    }

    public Mail to(List<String> addresses) {
        return new Mail(from, plus(to, addresses), cc, bcc, replyTo, subject, text, html, attachments);
    }

    public Mail cc(String address) {
        return new Mail(from, to, plus(cc, List.of(address)), bcc, replyTo, subject, text, html, attachments);
    }

    public Mail bcc(String address) {
        return new Mail(from, to, cc, plus(bcc, List.of(address)), replyTo, subject, text, html, attachments);
    }

    public Mail replyTo(String address) {
        return new Mail(from, to, cc, bcc, plus(replyTo, List.of(address)), subject, text, html, attachments);
    }

    /** What clients that show HTML show in place of the text. */
    public Mail html(Html page) {
        return new Mail(from, to, cc, bcc, replyTo, subject, text, Optional.of(page.render()), attachments);
    }

    public Mail attach(String filename, String contentType, byte[] content) {
        return new Mail(
                from,
                to,
                cc,
                bcc,
                replyTo,
                subject,
                text,
                html,
                plus(attachments, List.of(new Attachment(filename, contentType, content))));
    }

    private static <T> List<T> plus(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** A line break would start a header of the sender's choosing. */
    private static String oneLine(String text) {
        return text.replaceAll("\\p{Cntrl}+", " ");
    }
}

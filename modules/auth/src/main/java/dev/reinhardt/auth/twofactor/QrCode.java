package dev.reinhardt.auth.twofactor;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.Encoder;
import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Html;

/** Draws a QR code inside a page, so that what it holds goes to no other server and into no URL. */
final class QrCode {
    /** The white border that readers need, in squares. */
    private static final int MARGIN = 4;

    private QrCode() {}

    /** Nothing for a text that is too long for one. */
    static Html svg(String text, String label) {
        try {
            var squares = Encoder.encode(text, ErrorCorrectionLevel.M).getMatrix();
            var path = new StringBuilder();
            for (int y = 0; y < squares.getHeight(); y++) {
                for (int x = 0; x < squares.getWidth(); x++) {
                    path.append(squares.get(x, y) == 1 ? "M" + (x + MARGIN) + " " + (y + MARGIN) + "h1v1h-1z" : "");
                }
            }
            return Html.trusted(
                    "<svg role=\"img\" aria-label=\"%s\" viewBox=\"0 0 %2$s %2$s\" shape-rendering=\"crispEdges\"><rect width=\"%2$s\" height=\"%2$s\" fill=\"#fff\"/><path fill=\"#000\" d=\"%3$s\"/></svg>"
                            .formatted(Escape.html(label), squares.getWidth() + 2 * MARGIN, path));
        } catch (WriterException e) {
            return Html.text("");
        }
    }
}

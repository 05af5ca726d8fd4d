package dev.reinhardt.admin.internal.site;

import java.util.stream.IntStream;

/** Makes the admin's accents from one colour, each with enough contrast for text. */
final class Palette {
    private static final double LEAST_CONTRAST = 4.6;
    private static final int WHITE = 0xffffff;
    private static final int DARK_CARD = 0x1c1f25;

    /** The backgrounds of a row under the pointer, which are the nearest to the text's colour. */
    private static final int LIGHT_HOVER = 0xeef0f4;

    private static final int DARK_HOVER = 0x272b33;

    private Palette() {}

    static String css(String colour) {
        int rgb = Integer.parseInt(colour.substring(1), 16);
        int lightWash = mix(WHITE, rgb, 0.1);
        int darkWash = mix(DARK_CARD, rgb, 0.18);
        return "\n:root { --accent: light-dark(#%06x, #%06x); --accent-wash: light-dark(#%06x, #%06x); }\n"
                .formatted(
                        readable(rgb, 0, lightWash, LIGHT_HOVER),
                        readable(rgb, WHITE, darkWash, DARK_HOVER),
                        lightWash,
                        darkWash);
    }

    private static int readable(int rgb, int towards, int background, int other) {
        return IntStream.rangeClosed(0, 50)
                .map(step -> mix(rgb, towards, step / 50.0))
                .filter(mixed -> Math.min(contrast(mixed, background), contrast(mixed, other)) >= LEAST_CONTRAST)
                .findFirst()
                .orElse(towards);
    }

    private static int mix(int from, int to, double share) {
        return IntStream.of(16, 8, 0)
                .map(shift ->
                        (int) Math.round((from >> shift & 255) * (1 - share) + (to >> shift & 255) * share) << shift)
                .sum();
    }

    /** As WCAG defines it. */
    private static double contrast(int one, int other) {
        return (Math.max(luminance(one), luminance(other)) + 0.05)
                / (Math.min(luminance(one), luminance(other)) + 0.05);
    }

    private static double luminance(int rgb) {
        return 0.2126 * linear(rgb >> 16 & 255) + 0.7152 * linear(rgb >> 8 & 255) + 0.0722 * linear(rgb & 255);
    }

    private static double linear(int channel) {
        double value = channel / 255.0;
        return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
    }
}

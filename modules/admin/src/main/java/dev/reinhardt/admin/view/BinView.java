package dev.reinhardt.admin.view;

import java.util.List;

/** The {@code view} of {@code admin/bin.jte}: a page of the rows that were deleted softly, the latest first. An empty URL leads nowhere. */
public record BinView(List<Row> rows, String previousUrl, String nextUrl) {
    /** One row, and when it was deleted. */
    public record Row(String key, String label, String deleted) {}
}

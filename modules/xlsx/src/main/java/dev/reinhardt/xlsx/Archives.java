package dev.reinhardt.xlsx;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.i18n.I18n;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Refuses a workbook that would take too much to read, or that the library would misread. It uses the parsers that the library will, so that both see the same. */
final class Archives {
    private static final ByteSize MAX_UNPACKED = ByteSize.ofMegabytes(100);
    private static final int MAX_PARTS = 1000;
    private static final int LAST_COLUMN = 16_384;

    /** The library makes room in a row for every cell up to the last, whether or not the file has them. */
    private static final long MAX_CELLS = 100_000_000;

    private long bytes;
    private long cells;

    private Archives() {}

    static void requireSmall(byte[] content) throws IOException {
        var taken = new Archives();
        try (var zip = ZipFile.builder().setByteArray(content).get()) {
            var parts = Collections.list(zip.getEntries());
            require(parts.size() <= MAX_PARTS);
            for (var part : parts) {
                try (var in = zip.getInputStream(part)) {
                    taken.countBytes(in);
                }
                try (var in = zip.getInputStream(part)) {
                    taken.countCells(in);
                }
            }
        }
    }

    /** The sizes that an archive states need not be true. */
    private void countBytes(InputStream in) throws IOException {
        var buffer = new byte[64 * 1024];
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            bytes += read;
            require(bytes <= MAX_UNPACKED.bytes());
        }
    }

    private void countCells(InputStream in) {
        var factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            long column = 0;
            long widest = 0;
            boolean isText = false;
            boolean lacksResult = false;
            for (var xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
                var name = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
                if (name.equals("row")) {
                    column = 0;
                    cells += widest;
                } else if (name.equals("c")) {
                    column = Math.max(column + 1, column(requireNonNullElse(xml.getAttributeValue(null, "r"), "")));
                    widest = Math.max(widest, column);
                    isText = "str".equals(xml.getAttributeValue(null, "t"));
                } else if (name.equals("f") && column > 0) {
                    lacksResult = !isText;
                } else if (name.equals("v") && lacksResult) {
                    lacksResult = xml.getElementText().isEmpty();
                } else if (xml.isEndElement() && xml.getLocalName().equals("c") && lacksResult) {
                    // The library would give an empty cell, which clears a field.
                    throw new BadRequestException(I18n.text(
                            "The workbook has formulas without results. Open it in a spreadsheet, and save it again."));
                }
                require(column <= LAST_COLUMN && cells <= MAX_CELLS);
            }
        } catch (XMLStreamException _) {
            // A picture, or a part that the library will not get through either.
        }
    }

    private static long column(String address) {
        return address.toUpperCase(Locale.ROOT)
                .chars()
                .filter(Character::isLetter)
                .limit(5)
                .asLongStream()
                .reduce(0, (sum, letter) -> sum * 26 + letter - 'A' + 1);
    }

    private static void require(boolean isSmall) {
        if (!isSmall) {
            throw new BadRequestException(I18n.text(
                    "The workbook unpacks to more than {size}, or has too many parts or cells. Split it.",
                    Map.of("size", MAX_UNPACKED.toString())));
        }
    }
}

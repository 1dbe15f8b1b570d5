package io.xvagrid.formats.workbook;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** What the workbook library does not tell of the archive: its unpacked size, and which cells are merged. */
final class WorkbookParts implements AutoCloseable {
    private final ZipFile zip;

    /** Refuses an archive that unpacks to more than a file may hold, whatever sizes it declares. */
    WorkbookParts(Path file) throws IOException {
        try (var archive = new ZipFile(file.toFile())) {
            long left = TextFile.MAX_BYTES;
            for (ZipEntry entry : Collections.list(archive.entries())) {
                try (InputStream in = archive.getInputStream(entry)) {
                    left -= TextFile.length(in, left);
                }
                if (left < 0) {
                    throw new InvalidInputException(
                            new Place(file.toString(), 0),
                            "unpacked, the workbook is over the limit of 256 MB; split it, or save the sheet as CSV");
                }
            }
        }
        zip = new ZipFile(file.toFile());
    }

    boolean hasStyles() {
        return zip.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
    }

    /** Takes the id by which the workbook's relationships name a sheet's part. */
    List<CellRangeAddress> mergedCells(String sheetId) throws IOException, XMLStreamException {
        var targets = new ArrayList<String>();
        forEach("xl/_rels/workbook.xml.rels", "Relationship", link -> {
            if (sheetId.equals(link.getAttributeValue(null, "Id"))) {
                targets.add(link.getAttributeValue(null, "Target"));
            }
        });
        var merged = new ArrayList<CellRangeAddress>();
        for (String target : targets) {
            forEach(
                    target.startsWith("/") ? target.substring(1) : "xl/" + target,
                    "mergeCell",
                    range -> merged.add(CellRangeAddress.valueOf(range.getAttributeValue(null, "ref"))));
        }
        return merged;
    }

    private void forEach(String part, String element, Consumer<XMLStreamReader> action)
            throws IOException, XMLStreamException {
        ZipEntry entry = zip.getEntry(part);
        if (entry == null) {
            return;
        }
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (InputStream in = zip.getInputStream(entry)) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamReader.START_ELEMENT
                        && xml.getLocalName().equals(element)) {
                    action.accept(xml);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}

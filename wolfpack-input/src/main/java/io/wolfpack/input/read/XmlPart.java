package io.wolfpack.input.read;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A cursor over one part of a workbook. It goes by local names, which Strict and Transitional workbooks share. */
final class XmlPart implements Closeable {
    private static final XMLInputFactory XML = new InputFactoryImpl();
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    static {
        XML.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    }

    private final Zip.Unpacking bytes;
    private final XMLStreamReader xml;
    private int depth;

    XmlPart(Zip zip, String path) throws IOException {
        ZipEntry entry = zip.find(path);
        if (entry == null) {
            throw new IOException("the workbook lacks its part " + InputException.quote(path));
        }
        bytes = zip.open(entry);
        try {
            xml = XML.createXMLStreamReader(bytes);
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    /** Returns how many elements are open. */
    int depth() {
        return depth;
    }

    /** Moves to the next element within the one that was entered at a depth, or returns false at the end of that one. */
    boolean nextWithin(int parent) throws IOException {
        try {
            while (depth >= parent && xml.hasNext()) {
                int event = xml.next();
                if (event == START_ELEMENT) {
                    depth++;
                    return true;
                }
                depth -= event == END_ELEMENT ? 1 : 0;
            }
            return false;
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    /** Moves to the next element of this name, anywhere further on. */
    boolean seek(String name) throws IOException {
        while (nextWithin(0)) {
            if (is(name)) {
                return true;
            }
        }
        return false;
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** Returns an attribute of the current element, or "". */
    String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    boolean isSet(String attribute) {
        return attribute(attribute).matches("1|true");
    }

    /** Reads the current element's text, and leaves the element. */
    String text() throws IOException {
        try {
            depth--;
            return xml.getElementText();
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    /** Reads the runs of a string, without the phonetic reading that Japanese input saves beside them. */
    String richText() throws IOException {
        StringBuilder text = new StringBuilder();
        int string = depth;
        boolean phonetic = false;
        while (nextWithin(string)) {
            phonetic = depth == string + 1 ? is("rPh") : phonetic;
            if (!phonetic && is("t")) {
                text.append(unescape(text()));
            }
        }
        return text.toString();
    }

    /** Decodes {@code _x000D_}, the workbook's way to write what XML cannot hold. */
    static String unescape(String text) {
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(code.group(1), 16))));
    }

    long position() {
        return bytes.position();
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }

    private static IOException malformed(XMLStreamException e) {
        return new IOException("the workbook's XML is malformed; save it again, or as CSV", e);
    }
}

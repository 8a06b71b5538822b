package org.entente.svm.read;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file within an xlsx workbook, read tag by tag. Namespaces are ignored, since strict workbooks have others. */
final class XmlPart implements Closeable {
    private static final XMLInputFactory FACTORY = factory();

    private final InputStream in;
    private final XMLStreamReader xml;

    /** A part that the workbook lacks reads as an empty one. */
    XmlPart(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        in = entry == null
                ? new ByteArrayInputStream("<none/>".getBytes(StandardCharsets.UTF_8))
                : zip.getInputStream(entry);
        try {
            xml = FACTORY.createXMLStreamReader(in);
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        return factory;
    }

    /** Moves to the next opening tag, at any depth; false once an element named {@code parent}, or the part, ends. */
    boolean nextWithin(String parent) throws IOException {
        try {
            while (xml.hasNext()) {
                xml.next();
                if (xml.isStartElement()) {
                    return true;
                }
                if (xml.isEndElement() && is(parent)) {
                    return false;
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    /** Moves to the next opening tag of this name; false at the end of the part. */
    boolean find(String name) throws IOException {
        while (nextWithin("")) {
            if (is(name)) {
                return true;
            }
        }
        return false;
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** Empty if the tag lacks it. */
    String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    int number(String attribute, int otherwise) {
        String value = attribute(attribute);
        return value.isEmpty() ? otherwise : Integer.parseInt(value);
    }

    String text() throws IOException {
        try {
            return xml.getElementText();
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    /** The runs of text in the current element, joined, without the phonetic hints that Japanese workbooks add. */
    String richText() throws IOException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        while (nextWithin(element)) {
            phonetic |= is("rPh");
            if (is("t") && !phonetic) {
                text.append(text());
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

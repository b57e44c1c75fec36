package dev.sheaf;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.URIResolver;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** One run of XSLT. It reads only the documents of its request, names any other that it needs, and calls no Java. */
final class Stylesheet extends DefaultHandler implements URIResolver, ErrorListener {
    private final String url;
    private final String input;
    private final Map<URI, byte[]> documents = new HashMap<>();
    /** The processor takes only URIs in ASCII. Each that it was given leads here to its document's own. */
    private final Map<String, URI> systemIds = new HashMap<>();

    private final Map<String, String> parameters = new HashMap<>();
    private final List<String> messages = new ArrayList<>();
    private String needed;

    /** The first, since the processor follows it with vaguer ones. */
    private String fault;

    Stylesheet(List<List<String>> request) {
        url = request.get(0).get(1);
        input = request.get(0).get(2);
        for (List<String> row : request.subList(1, request.size())) {
            if ("document".equals(row.get(0))) {
                documents.put(URI.create(row.get(1)), Base64.getDecoder().decode(row.get(2)));
            } else {
                parameters.put(row.get(1), row.get(2));
            }
        }
    }

    List<String> transform() throws IOException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        try {
            transformer().transform(new StreamSource(new StringReader(input)), new StreamResult(output));
        } catch (TransformerException failure) {
            error(failure);
        } catch (StackOverflowError endless) {
            note("its templates call each other without end");
        }
        if (needed != null) {
            return Arrays.asList("needs", needed);
        } else if (fault != null) {
            throw new IOException(messages.isEmpty() ? fault : fault + ": " + String.join("; ", messages));
        }
        messages.addAll(0, Arrays.asList("done", Base64.getEncoder().encodeToString(output.toByteArray())));
        return messages;
    }

    private Transformer transformer() throws TransformerException {
        TransformerFactory factory = TransformerFactory.newInstance();
        factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
        factory.setURIResolver(this);
        factory.setErrorListener(this);
        Transformer transformer = factory.newTemplates(resolve("", url)).newTransformer();
        transformer.setURIResolver(this);
        transformer.setErrorListener(this);
        for (Map.Entry<String, String> parameter : parameters.entrySet()) {
            transformer.setParameter(parameter.getKey(), parameter.getValue());
        }
        return transformer;
    }

    @Override
    public Source resolve(String href, String base) throws TransformerException {
        try {
            URI from = systemIds.getOrDefault(base, URI.create(base == null || base.isEmpty() ? url : base));
            URI target = href.isEmpty() ? from : from.resolve(href.replace(" ", "%20"));
            if (!documents.containsKey(target)) {
                needed = target.toString();
                throw new TransformerException(needed + " is not read yet");
            }
            SAXParserFactory parsers = SAXParserFactory.newInstance();
            parsers.setNamespaceAware(true);
            parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            XMLReader reader = parsers.newSAXParser().getXMLReader();
            reader.setEntityResolver(this);
            reader.setErrorHandler(this);
            // The processor would not say where a document is malformed.
            reader.parse(source(target));
            return new SAXSource(reader, source(target));
        } catch (IOException | IllegalArgumentException | ParserConfigurationException | SAXException failure) {
            throw new TransformerException(note(failure.getMessage()), failure);
        }
    }

    private InputSource source(URI document) {
        InputSource source = new InputSource(new ByteArrayInputStream(documents.get(document)));
        source.setSystemId(document.toASCIIString());
        systemIds.put(source.getSystemId(), document);
        return source;
    }

    @Override
    public InputSource resolveEntity(String publicId, String systemId) throws SAXException {
        throw new SAXException(note("the external entity " + systemId + " is not loaded"));
    }

    @Override
    public void fatalError(SAXParseException failure) throws SAXException {
        note(failure.getSystemId() + ": line " + failure.getLineNumber() + ": " + failure.getMessage());
        throw failure;
    }

    /** An {@code xsl:message} arrives here. */
    @Override
    public void warning(TransformerException warning) {
        messages.add(warning.getMessage());
    }

    @Override
    public void error(TransformerException failure) {
        Throwable cause = failure;
        while (cause.getCause() != null && cause.getCause().getMessage() != null) {
            cause = cause.getCause();
        }
        note(String.valueOf(cause.getMessage()));
    }

    @Override
    public void fatalError(TransformerException failure) throws TransformerException {
        error(failure);
        throw failure;
    }

    private String note(String cause) {
        if (fault == null) {
            fault = cause;
        }
        return cause;
    }
}

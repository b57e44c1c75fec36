package dev.sheaf.it;

import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.xml.XMLConstants;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.SAXException;

/** The XML that Sheaf writes is valid by the schemas in OSGi's own jars, each in the version that it needs. */
class SchemaIT {
    @ParameterizedTest
    @CsvSource({
        "OSGI-INF/org.example.shop.impl.PriceByLetter.xml, component, scr/v1.3.0/scr.xsd",
        "OSGI-INF/org.example.shop.impl.ConfiguredTill.xml, component, scr/v1.5.0/scr.xsd",
        "OSGI-INF/metatype/org.example.shop.impl.TillSettings.xml, metatype, metatype/v1.2.0/metatype.xsd"
    })
    void isValid(String entry, String specification, String schema) throws IOException, SAXException {
        SchemaFactory factory = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
        Jar api = new Jar(Container.part("org.osgi.service." + specification));
        Validator validator = factory.newSchema(source(api, "xmlns/" + schema)).newValidator();
        Source document = source(new Sample("annotated-bundles/component-and-metatype").jar(), entry);

        assertThatNoException().isThrownBy(() -> validator.validate(document));
    }

    private static Source source(Jar jar, String entry) {
        return new StreamSource(new ByteArrayInputStream(jar.bytes(entry)));
    }
}

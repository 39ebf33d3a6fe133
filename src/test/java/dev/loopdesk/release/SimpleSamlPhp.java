package dev.loopdesk.release;

import dev.loopdesk.support.OpenSsl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Debian's SimpleSAMLphp as an identity provider that names attributes by OID and encrypts its assertions. */
final class SimpleSamlPhp {

    static final Path HOME = Path.of("/usr/share/simplesamlphp");

    private static final String CONFIG = """
            <?php $config = [
              'baseurlpath' => 'http://localhost:%2$d/', 'certdir' => '%1$s', 'tempdir' => '%1$s/tmp',
              'attributenamemapdir' => '/etc/simplesamlphp/attributemap/',
              'secretsalt' => 'sample-salt', 'auth.adminpassword' => 'sample-password', 'timezone' => 'UTC',
              'logging.handler' => 'errorlog', 'enable.saml20-idp' => true, 'module.enable' => ['exampleauth' => true],
              'session.cookie.secure' => false, 'session.phpsession.savepath' => '%1$s', 'metadatadir' => '%1$s',
              'metadata.sources' => [['type' => 'flatfile'], ['type' => 'xml', 'file' => '%1$s/loopdesk.xml']],
            ];""";

    private static final String USERS = """
            <?php $config = ['users' => ['exampleauth:UserPass', 'manager:sample' => [
              'mail' => ['manager@example.test'], 'displayName' => ['Sämple Manager'], 'isMemberOf' => ['Leads'],
            ]]];""";

    private static final String HOSTED = """
            <?php $metadata['urn:sample:idp'] = [
              'host' => '__DEFAULT__', 'auth' => 'users', 'privatekey' => 'idp.key', 'certificate' => 'idp.crt',
              'assertion.encryption' => true, 'authproc' => [100 => ['class' => 'core:AttributeMap', 'name2oid']],
              'attributes.NameFormat' => 'urn:oasis:names:tc:SAML:2.0:attrname-format:uri',
            ];""";

    private SimpleSamlPhp() {}

    /** It knows Loopdesk only from the metadata. */
    static OutsideProgram start(Path folder, int port, String ourMetadata) throws IOException {
        new OpenSsl(Files.createDirectories(folder)).certificate("idp");
        Files.writeString(folder.resolve("config.php"), CONFIG.formatted(folder, port));
        Files.writeString(folder.resolve("authsources.php"), USERS);
        Files.writeString(folder.resolve("saml20-idp-hosted.php"), HOSTED);
        Files.writeString(folder.resolve("loopdesk.xml"), ourMetadata);
        return new OutsideProgram(
                        HOME.resolve("www"),
                        Map.of("SIMPLESAMLPHP_CONFIG_DIR", folder.toString()),
                        "php",
                        "-d",
                        "display_errors=0",
                        "-S",
                        "127.0.0.1:" + port)
                .listeningOn(port);
    }
}

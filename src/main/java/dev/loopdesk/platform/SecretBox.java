package dev.loopdesk.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Supplier;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.crypto.encrypt.AesBytesEncryptor;
import org.springframework.security.crypto.encrypt.BytesEncryptor;
import org.springframework.security.crypto.keygen.KeyGenerators;
import org.springframework.stereotype.Component;

/** Encrypts the secrets that must be read again, with AES-GCM under {@code ENCRYPTION_KEY}. */
@Component
public class SecretBox {

    private static final String FORMAT = "v1:";

    private static final ObjectMapper JSON =
            new ObjectMapper().findAndRegisterModules().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private final JdbcClient database;
    private final BytesEncryptor cipher;

    SecretBox(Install install, DataDirectory data, JdbcClient database) throws IOException {
        Optional<String> configured = install.text("ENCRYPTION_KEY");
        String key = configured.isPresent() ? configured.get() : data.secret("encryption-key");
        if (key.length() < 32) {
            throw new CannotStart(
                    "ENCRYPTION_KEY is shorter than 32 characters.", "Make one with: openssl rand -base64 32");
        }
        cipher = new AesBytesEncryptor(
                new SecretKeySpec(Tokens.sha256(key), "AES"),
                KeyGenerators.secureRandom(12),
                AesBytesEncryptor.CipherAlgorithm.GCM);
        this.database = database;
        requireTheKeyOfTheFirstStart();
    }

    public String seal(String secret) {
        return FORMAT + Base64.getEncoder().encodeToString(cipher.encrypt(secret.getBytes(UTF_8)));
    }

    public String open(String sealed) {
        return new String(cipher.decrypt(Base64.getDecoder().decode(sealed.substring(FORMAT.length()))), UTF_8);
    }

    /** Encrypts a record as JSON. Its component names are stored, so they must not be renamed. */
    public String seal(Record secret) {
        return seal(JSON.valueToTree(secret).toString());
    }

    public <T extends Record> T open(String sealed, Class<T> type) {
        try {
            return JSON.readValue(open(sealed), type);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A stored %s cannot be read".formatted(type.getSimpleName()));
        }
    }

    /** One of the install's own secrets. The first node to ask makes it, and every node reads the same one. */
    public String shared(String name, Supplier<String> make) {
        return open(database.sql("select sealed from install_secret where name = ?")
                .param(name)
                .query(String.class)
                .optional()
                .orElseGet(() -> database.sql("""
                                insert into install_secret values (?, ?)
                                on conflict (name) do update set name = excluded.name returning sealed""")
                        .params(name, seal(make.get()))
                        .query(String.class)
                        .single()));
    }

    private void requireTheKeyOfTheFirstStart() {
        try {
            shared("key-check", Tokens::random);
        } catch (IllegalStateException e) {
            throw new CannotStart(
                    "The encryption key is wrong: this database's secrets were encrypted with another one.",
                    "Set ENCRYPTION_KEY to the original key, or restore secrets/encryption-key in DATA_DIR.");
        }
    }
}

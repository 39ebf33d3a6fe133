package dev.loopdesk.operations;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Organizations;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.files.FileStore;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.stereotype.Service;

/** Writes all that one organization has stored as a zip: each table as JSON lines, and the attachments. */
@Service
public class OrganizationExport {

    /** Its component names are a contract. */
    record Manifest(
            int format, String organization, Instant exportedAt, Map<String, Long> rows, List<String> missingFiles) {}

    record File(String id, String name, String fileKey) {}

    /** Tables that hold only credentials or work in progress. */
    private static final Pattern LEFT_OUT = Pattern.compile(
            "sign_in|account_link|passkey|guest_link|device|stored_credential|idempotent_request|trial_sign_in"
                    + "|draft|attention_item|plugin_run|search_rebuild");

    private static final String HIDDEN_COLUMNS =
            "^sealed_|hash$|^(recovery_codes|form_key|row_version|organization_id)$";

    private final Organizations organizations;
    private final DataSource database;
    private final FileStore files;
    private final ObjectMapper json;
    private final Clock clock;

    OrganizationExport(
            Organizations organizations, DataSource database, FileStore files, ObjectMapper json, Clock clock) {
        this.organizations = organizations;
        this.database = database;
        this.files = files;
        this.json = json;
        this.clock = clock;
    }

    /** An admin may export their own organization, and a super admin any. Call it before {@link #write}. */
    @Audited("organization.exported")
    public Organization permit(Caller caller, String id) {
        caller.require(id.equals(Organization.currentId()) ? Role.ADMIN : Role.SUPER_ADMIN);
        return organizations.get(id);
    }

    /** A download that breaks off lacks the end of the zip, so it cannot pass for a whole one. */
    public void write(Organization organization, OutputStream out) throws IOException, SQLException {
        var zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16));
        Map<String, Long> counts = writeTables(organization, zip);
        List<String> missing = writeFiles(organization, zip);
        zip.putNextEntry(new ZipEntry("manifest.json"));
        zip.write(json.writerWithDefaultPrettyPrinter()
                .writeValueAsBytes(new Manifest(1, organization.name(), clock.instant(), counts, missing)));
        zip.close();
    }

    private Map<String, Long> writeTables(Organization organization, ZipOutputStream zip)
            throws IOException, SQLException {
        Map<String, Long> counts = new TreeMap<>();
        try (Connection connection = database.getConnection()) {
            // One snapshot keeps the tables consistent while people go on working.
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            connection.setAutoCommit(false);
            List<Backup.Table> tables = JdbcClient.create(new SingleConnectionDataSource(connection, true))
                    .sql("""
                    select table_name as name,
                      string_agg(quote_ident(column_name), ',' order by ordinal_position) filter (where column_name !~ ?) as columns
                    from information_schema.columns where table_schema = current_schema
                    group by 1 having bool_or(column_name = 'organization_id') order by 1""")
                    .param(HIDDEN_COLUMNS)
                    .query(Backup.Table.class)
                    .list();
            for (Backup.Table table : tables) {
                if (!LEFT_OUT.matcher(table.name()).matches()) {
                    zip.putNextEntry(new ZipEntry("tables/" + table.name() + ".jsonl"));
                    counts.put(table.name(), writeRows(connection, table, organization, zip));
                }
            }
            connection.rollback();
        }
        return counts;
    }

    private static long writeRows(
            Connection connection, Backup.Table table, Organization organization, OutputStream out)
            throws IOException, SQLException {
        try (PreparedStatement query = connection.prepareStatement(
                "select to_jsonb(found) from (select %s from %s where organization_id = ?) found"
                        .formatted(table.columns(), table.name()))) {
            query.setString(1, organization.id());
            query.setFetchSize(200);
            long count = 0;
            try (ResultSet rows = query.executeQuery()) {
                for (; rows.next(); count++) {
                    out.write((rows.getString(1) + "\n").getBytes(UTF_8));
                }
            }
            return count;
        }
    }

    /** Returns the ids of the attachments whose file could not be opened. */
    private List<String> writeFiles(Organization organization, ZipOutputStream zip) throws IOException {
        List<String> missing = new ArrayList<>();
        for (List<File> batch = filesAfter("", organization);
                !batch.isEmpty();
                batch = filesAfter(batch.get(batch.size() - 1).id(), organization)) {
            for (File file : batch) {
                InputStream content;
                try {
                    content = files.open(file.fileKey());
                } catch (IOException e) {
                    missing.add(file.id());
                    continue;
                }
                try (content) {
                    zip.putNextEntry(new ZipEntry(
                            "files/%s/%s".formatted(file.id(), file.name().replaceAll("[/\\\\:]|^\\.+$", "_"))));
                    content.transferTo(zip);
                }
            }
        }
        return missing;
    }

    private List<File> filesAfter(String id, Organization organization) {
        return JdbcClient.create(database)
                .sql(
                        "select id, name, file_key from attachment where organization_id = ? and draft_id is null and id > ? order by id limit 500")
                .params(organization.id(), id)
                .query(File.class)
                .list();
    }
}

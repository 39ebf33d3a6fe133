package dev.loopdesk.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.ForgeTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.io.ClassPathResource;

/** The steps of an import. The files in {@code exports} are sample data, in the shapes that docs/import.md lists. */
abstract class MovingInTest extends ForgeTest {

    static byte[] export(String name) {
        try {
            return new ClassPathResource("exports/" + name).getContentAsByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the run's path. */
    String upload(byte[] content) {
        return upload(content, "tickets");
    }

    String upload(byte[] content, String kind) {
        return "/admin/imports/"
                + admin.upload("/admin/imports?kind=" + kind, new Upload("file", "export", content))
                        .expect(201)
                        .at("id");
    }

    Response run(String run, Object... fields) {
        admin.post(run + "/start", fields).expect(202);
        backstage.settle();
        return admin.get(run);
    }

    /** Runs it, and expects no problem. */
    Response start(String run, Object... fields) {
        Response done = run(run, fields);
        assertThat(problemsOf(run)).isEmpty();
        return done;
    }

    List<String> problemsOf(String run) {
        return admin.get(run + "/problems").each("detail");
    }

    String idOf(String formerNumber) {
        return database.sql("select id from ticket where metadata ->> 'Former number' = ?")
                .param(formerNumber)
                .query(String.class)
                .single();
    }

    Response former(String number) {
        return desk.ticket(idOf(number));
    }

    Response repliesOf(String formerNumber) {
        return admin.get("/tickets/" + idOf(formerNumber) + "/replies");
    }

    static List<String> parts(Response answer, String... paths) {
        return Stream.of(paths).map(answer::at).toList();
    }
}

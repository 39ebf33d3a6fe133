package dev.loopdesk.catalog;

import java.util.List;
import java.util.Locale;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** One database sequence for each project: a counter in a row would make a project's submissions wait in line. */
@Component
public class TicketNumbers {

    private final JdbcClient database;

    TicketNumbers(JdbcClient database) {
        this.database = database;
    }

    public String next(Project project) {
        return project.prefix() + "-"
                + database.sql("select nextval(?)")
                        .param(sequenceOf(project.getId()))
                        .query(Long.class)
                        .single();
    }

    public List<String> next(Project project, int count) {
        return database.sql("select nextval(?) from generate_series(1, ?)")
                .params(sequenceOf(project.getId()), count)
                .query((row, index) -> project.prefix() + "-" + row.getLong(1))
                .list();
    }

    void startFor(Project project) {
        database.sql("create sequence " + sequenceOf(project.getId())).update();
    }

    public static String sequenceOf(String projectId) {
        return "ticket_number_" + projectId.toLowerCase(Locale.ROOT);
    }
}

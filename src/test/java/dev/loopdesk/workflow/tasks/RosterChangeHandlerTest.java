package dev.loopdesk.workflow.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.loopdesk.support.MishapTest;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RosterChangeHandlerTest extends MishapTest {

    private String payroll;
    private String assigned;

    @BeforeEach
    void connectAndAddAProject() {
        connect("github");
        payroll = add("/projects", "name", "Payroll");
    }

    private void assignATicket() {
        assigned = submit("project_id", payroll);
        edit(assigned, "assignee_id", agent.id());
    }

    private String assignee() {
        backstage.settle();
        return desk.ticket(assigned).at("assignee.id");
    }

    private int runsQueued() {
        return database.sql("select count(*) from scheduled_tasks where task_name = 'recheck-tasks'")
                .query(Integer.class)
                .single();
    }

    @Test
    void manyChangesTakeOneThreadAndOneDuringThePassIsNotLost() {
        assignATicket();
        String slow = submit();
        String synced = ticketWithIssue();

        try (var ignored = mishaps.hold("ticket where id = '%s'".formatted(slow))) {
            IntStream.range(0, 20).forEach(n -> add("/groups", "name", "Group " + n));
            mishaps.awaitWaiting(1);
            admin.patch("/admin/projects/" + payroll, "restricted", true).expect(200);
            forge.close(repo, 1, "completed");

            await().until(() -> desk.ticket(synced).at("state").equals("resolved"));
            await().until(() -> runsQueued() == 2);
            assertThat(mishaps.waiting()).isEqualTo(1);
            assertThat(desk.ticket(assigned).at("assignee.id")).isEqualTo(agent.id());
        }

        assertThat(assignee()).isNull();
    }

    @Test
    void aTicketThatFailsIsTriedAgainAndHoldsUpNoOther() {
        assignATicket();
        String faulty = assigned;
        assignATicket();

        try (var ignored = mishaps.refuse("update on ticket", "new.id = '%s'".formatted(faulty))) {
            admin.patch("/admin/projects/" + payroll, "restricted", true).expect(200);
            assertThat(assignee()).isNull();
        }
        backstage.pass(Duration.ofMinutes(1));

        assertThat(desk.ticket(faulty).at("assignee.id")).isNull();
    }

    @Test
    void aPassThatTheFirstReleaseQueuedStillRuns() {
        assignATicket();
        database.sql("update project set restricted = true where id = ?")
                .param(payroll)
                .update();

        database.sql("""
                insert into scheduled_tasks (task_name, task_instance, execution_time, picked, version)
                values ('recheck-tasks', '00000000000000000000000001/sample', '2000-01-01', false, 1)""").update();

        assertThat(assignee()).isNull();
    }
}

package dev.loopdesk.release;

import static dev.loopdesk.release.Installation.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.Mailbox;
import dev.loopdesk.standin.Repo;
import dev.loopdesk.standin.StandInForge;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import java.util.List;

/** The upgraded desk, and what stands around it. */
record Scene(Desk desk, SharedClock clock, StandInForge forge, Mailbox mailbox) {

    Api person(String email) {
        return new Api(desk.url, email, clock);
    }

    Repo repo(String name) {
        return forge.repos.stream()
                .filter(repo -> repo.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    String projectId(String slug) {
        var projects = desk.admin.get("/admin/projects").expect(200);
        return projects.each("id").get(projects.each("slug").indexOf(slug));
    }

    /** Waits until the ticket is linked to the one issue that has its subject. */
    Repo.Issue issueOf(String ticketId, Repo repo) {
        soon(() -> assertThat(desk.ticket(ticketId).at("issue.number")).isNotNull());
        String subject = desk.ticket(ticketId).at("subject");
        List<Repo.Issue> issues = repo.issues.stream()
                .filter(issue -> issue.title.contains(subject))
                .toList();
        assertThat(issues).as("issues about '%s'", subject).hasSize(1);
        assertThat(desk.ticket(ticketId).at("issue.number")).isEqualTo(String.valueOf(issues.get(0).number));
        return issues.get(0);
    }

    void awaitState(String ticketId, String state) {
        soon(() -> assertThat(desk.ticket(ticketId).at("state"))
                .as(desk.ticket(ticketId).at("subject"))
                .isEqualTo(state));
    }

    Mailbox.Mail awaitMail(String address, String wordsInTheSubject) {
        soon(() -> mailbox.only(address, wordsInTheSubject));
        return mailbox.only(address, wordsInTheSubject);
    }

    /** No process runs, none has failed, and nothing is unsent. */
    void comesToRest() {
        soon(() -> {
            assertThat(desk.admin
                            .send("GET", "/engine-rest/process-instance", null)
                            .expect(200)
                            .json())
                    .isEmpty();
            assertThat(desk.admin.get("/admin/deliveries?status=pending").each("subject"))
                    .isEmpty();
        });
        assertThat(desk.admin.get("/admin/deliveries?status=failed").each("last_error"))
                .isEmpty();
        assertThat(desk.admin.get("/admin/incidents").each("problem")).isEmpty();
    }
}

package dev.loopdesk.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.MishapTest;
import dev.loopdesk.team.TeamAdmin;
import dev.loopdesk.ticket.MailIntake;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class ConcurrentEditsTest extends MishapTest {

    @Autowired
    private EntityManagerFactory entities;

    @Autowired
    private Organizations organizations;

    @Autowired
    private Transactions transactions;

    @Autowired
    private TeamAdmin teams;

    @Autowired
    private MailIntake mailIntake;

    @Test
    void everyEntityHasAVersionAndWritesOnlyWhatChanged() {
        List<EntityPersister> all = new ArrayList<>();
        entities.unwrap(SessionFactoryImplementor.class).getMappingMetamodel().forEachEntityDescriptor(all::add);

        assertThat(all).hasSizeGreaterThan(50).allSatisfy(entity -> {
            assertThat(entity.isVersioned()).as("%s extends Owned", entity).isTrue();
            assertThat(entity.getEntityMetamodel().isDynamicUpdate())
                    .as("%s", entity)
                    .isTrue();
            database.sql("select row_version from %s limit 1".formatted(entity.getIdentifierTableName()))
                    .query()
                    .listOfRows();
        });
    }

    @Test
    void twelvePeopleWhoJoinAGroupAtOnceAreAllInIt() {
        String group = add("/groups", "name", "Support");
        List<String> joining = IntStream.range(0, 12)
                .mapToObj(n -> desk.account("Sample Joiner" + n, "staff").id())
                .toList();

        mishaps.overlap(
                "staff_group",
                joining.stream()
                        .<Runnable>map(id -> () -> organizations.first().run(() -> teams.setMember(group, id, true)))
                        .toArray(Runnable[]::new));

        assertThat(admin.get("/admin/groups").at("data.0.member_ids")).contains(joining);
    }

    @Test
    void renamingAWebhookDoesNotBringItsOldSecretBack() {
        String path = "/admin/webhooks/" + add("/webhooks", "url", desk.url + "/sample", "events", List.of("*"));
        Supplier<String> secret = () -> database.sql("select sealed_secret from subscription")
                .query(String.class)
                .single();
        String old = secret.get();

        mishaps.overlap("subscription", () -> admin.post(path + "/rotate").expect(200), () -> admin.patch(
                        path, "name", "Renamed")
                .expect(200));

        assertThat(secret.get()).isNotEqualTo(old);
        assertThat(admin.get(path).at("name")).isEqualTo("Renamed");
        assertThat(admin.get("/admin/audit-log").each("action")).containsOnlyOnce("webhook.changed");
    }

    @Test
    void renamingAProjectDoesNotLiftItsRestriction() {
        String path = "/admin/projects/" + add("/projects", "name", "Payroll");

        mishaps.overlap("project", () -> admin.patch(path, "restricted", true).expect(200), () -> admin.patch(
                        path, "name", "Salaries")
                .expect(200));

        assertThat(Stream.of("restricted", "name").map(admin.get(path)::at)).containsExactly("true", "Salaries");
    }

    @Test
    void aBounceDoesNotBringADeletedReplyBack() {
        String ticket = submit();
        String reply = act(agent, ticket, "replies", "body", "Sent by mistake").at("id");

        mishaps.overlap(
                "reply",
                () -> agent.delete("/tickets/" + ticket + "/replies/" + reply).expect(204),
                () -> organizations
                        .first()
                        .run(() -> transactions.run(() -> mailIntake.markUndelivered(reply, GUEST))));

        assertThat(messagesOn(ticket)).isEmpty();
    }

    @Test
    void twoChangesToOneSealedValueBothHold() {
        String path = "/notifications/preferences";
        agent.put(path, "timezone", "UTC").expect(200);

        mishaps.overlap(
                "preference", () -> agent.put(path, "timezone", "Asia/Tokyo").expect(200), () -> agent.put(
                                path, "channels", Api.json("email", Api.json("enabled", false)))
                        .expect(200));

        assertThat(Stream.of("timezone", "channels.email.enabled").map(agent.get(path)::at))
                .containsExactly("Asia/Tokyo", "false");
    }

    @Test
    void twoWhoAddTheSameRowAtOnceBothSucceed() {
        String path = "/admin/projects/" + add("/projects", "name", "Payroll") + "/agents";
        String account = agent.id();
        Runnable adding = () -> admin.post(path, "user_id", account).expect(200);

        // A new row waits for the account that it refers to.
        mishaps.overlap("account where role = 'STAFF'", adding, adding);

        assertThat(admin.get(path).each("user_id")).containsExactly(agent.id());
    }

    @Test
    void aBurstOfWebhooksDoesNotCollideOnItsProject() {
        connect("github");
        long before = database.sql("select row_version from repository_connection")
                .query(Long.class)
                .single();

        mishaps.overlap(
                "repository_connection",
                IntStream.range(0, 3)
                        .<Runnable>mapToObj(n -> () -> signed("ping", "{}").send())
                        .toArray(Runnable[]::new));

        assertThat(admin.get("/admin/projects/" + project + "/forge/health")
                        .json()
                        .get("deliveries"))
                .hasSize(3);
        assertThat(database.sql("select row_version from repository_connection")
                        .query(Long.class)
                        .single())
                .isEqualTo(before);
    }
}

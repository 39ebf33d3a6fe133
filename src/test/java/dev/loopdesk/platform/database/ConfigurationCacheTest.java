package dev.loopdesk.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.loopdesk.catalog.Projects;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organizations;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.standin.Repo;
import dev.loopdesk.standin.StandInForge;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.DeskTest;
import jakarta.persistence.EntityManagerFactory;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class ConfigurationCacheTest extends DeskTest {

    @Autowired
    private EntityManagerFactory entities;

    @Autowired
    private Organizations organizations;

    @Autowired
    private Transactions transactions;

    @Autowired
    private Projects projects;

    /** Plain SQL is to this node what another node is. */
    @Test
    void aChangeMadeElsewhereHoldsFromTheNextRequest() {
        Api key = desk.keyOf(agent, "read");
        assertThat(key.get("/statuses").each("name")).contains("In progress");

        database.sql("update status set name = 'Under way' where name = 'In progress'")
                .update();
        List<String> renamed = key.get("/statuses").each("name");
        database.sql("update status set name = 'In progress' where name = 'Under way'")
                .update();
        database.sql("update account set disabled = true where id = ?")
                .param(agent.id())
                .update();

        assertThat(renamed).contains("Under way");
        key.get("/statuses").expect(401);
    }

    @Test
    void aTransactionSeesItsOwnChangeAndNobodyElseDoesIfItIsTakenBack() {
        String project = add("/projects", "name", "Shop");
        var caller = new Caller(admin.id(), "Sample Admin", Desk.ADMIN, Role.ADMIN, null, null);
        Supplier<String> processKey =
                () -> projects.findById(project).orElseThrow().processKey();
        organizations.first().call(processKey);

        assertThatThrownBy(() -> organizations
                        .first()
                        .run(() -> transactions.run(() -> {
                            projects.forAdmin(caller, project).useProcess("ticket-other");
                            throw new IllegalStateException(processKey.get());
                        })))
                .hasMessage("ticket-other");

        assertThat(organizations.first().call(processKey)).isEqualTo("ticket");
    }

    @Test
    void ticketsAndWebhooksLeaveItAlone() {
        StandInForge forge = forge("github");
        Repo repo = forge.addRepo("sample-org", "billing");
        String project = desk.connect("Billing", forge, repo);
        submit("project_id", project);
        long before = organizations.first().configurationVersion();

        desk.account("Sample Newcomer", "user");
        submit("project_id", project);
        forge.close(repo, 2, "completed");
        backstage.pass(Duration.ofMinutes(5));

        assertThat(organizations.first().configurationVersion()).isEqualTo(before);
    }

    @Test
    void everyTableThatItMayKeepHasTheTrigger() {
        List<String> kept = entities.unwrap(SessionFactoryImplementor.class)
                .getMappingMetamodel()
                .streamEntityDescriptors()
                .filter(entity -> ConfigurationEntity.class.isAssignableFrom(entity.getMappedClass()))
                .map(entity -> entity.getIdentifierTableMapping().getTableName())
                .toList();

        assertThat(database.sql(
                                "select cast(cast(tgrelid as regclass) as text) from pg_trigger where tgname = 'configuration_changed'")
                        .query(String.class)
                        .list())
                .containsAll(kept);
        assertThat(kept).contains("project", "settings");
    }
}

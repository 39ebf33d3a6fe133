package dev.loopdesk.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.Loopdesk;
import dev.loopdesk.platform.http.AddressGuard;
import dev.loopdesk.standin.ForgeDescriptions;
import dev.loopdesk.standin.ForgejoStandIn;
import dev.loopdesk.standin.GitHubStandIn;
import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.standin.Mailbox;
import dev.loopdesk.standin.StandInForge;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.runtime.ProcessInstance;
import org.camunda.bpm.engine.task.Task;
import org.camunda.bpm.engine.test.assertions.bpmn.AbstractAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** The one application that all journey tests share: real engine, PostgreSQL, SMTP and HTTP, and a clock that moves. */
@SpringBootTest(
        classes = {Loopdesk.class, DeskTest.Parts.class},
        webEnvironment = SpringBootTest.WebEnvironment.DEFINED_PORT)
public abstract class DeskTest {

    protected static final String GUEST = "guest@example.test";
    protected static final MovableClock CLOCK = new MovableClock();
    protected static final ModelCoverage COVERAGE = new ModelCoverage();
    protected static final Mailbox MAILBOX = new Mailbox();
    protected static final StatementLog STATEMENTS = new StatementLog();
    private static final int PORT = LoopbackServer.freePort();
    private static final AtomicBoolean OPENED = new AtomicBoolean();

    @TestConfiguration
    @Import(Backstage.class)
    static class Parts {

        @Bean
        @Primary
        MovableClock movableClock() {
            return CLOCK;
        }

        @Bean
        ModelCoverage modelCoverage() {
            return COVERAGE;
        }

        @Bean
        static StatementLog statementLog() {
            return STATEMENTS;
        }

        /** Knows this machine and nothing else, so no test can look up or reach another host. */
        @Bean
        @Primary
        AddressGuard.Resolver loopbackOnly() {
            return host -> {
                if (!host.equals("127.0.0.1") && !host.equals("localhost")) {
                    throw new UnknownHostException(host);
                }
                return new InetAddress[] {InetAddress.getLoopbackAddress()};
            };
        }
    }

    @Autowired
    protected Backstage backstage;

    @Autowired
    protected JdbcClient database;

    @Autowired
    protected ProcessEngine engine;

    protected Desk desk;
    protected Api admin;
    protected Api agent;
    protected Api customer;
    private final List<StandInForge> forges = new ArrayList<>();

    @DynamicPropertySource
    static void install(DynamicPropertyRegistry settings) throws IOException {
        String data = Files.createTempDirectory(Path.of("target"), "data-").toString();
        Api.json(
                        "DATA_DIR",
                        data,
                        "DATABASE_URL",
                        "",
                        "PORT",
                        PORT,
                        "BASE_URL",
                        "http://127.0.0.1:" + PORT,
                        "ADMIN_EMAIL",
                        Desk.ADMIN,
                        "ADMIN_PASSWORD",
                        Api.PASSWORD,
                        "ALLOWED_PRIVATE_HOSTS",
                        "127.0.0.1",
                        "TRUSTED_PROXIES",
                        "127.0.0.2",
                        "SMTP_HOST",
                        "127.0.0.1",
                        "SMTP_PORT",
                        MAILBOX.port(),
                        "SMTP_SECURITY",
                        "none",
                        "server.address",
                        "127.0.0.1",
                        "spring.datasource.hikari.connection-init-sql",
                        "set synchronous_commit = off",
                        "loopdesk.bcrypt-cost",
                        4,
                        "loopdesk.http-timeout",
                        "3s")
                .forEach((name, value) -> settings.add(name, () -> value));
    }

    @BeforeEach
    void openTheDesk() {
        AbstractAssertions.init(engine);

        MAILBOX.start();
        desk = new Desk("http://127.0.0.1:" + PORT, CLOCK);
        admin = desk.admin;
        if (OPENED.compareAndSet(false, true)) {
            ApiContract.enforce(desk.anonymous.get("/openapi.json").json());
            admin.patch("/admin/settings", "forge_write_interval", "PT0S", "api_rate_limit", 0)
                    .expect(200);
            database.sql("delete from audit_entry").update();
            backstage.remember();
        }
        agent = desk.account("Sample Agent", "staff");
        customer = desk.account("Sample Customer", "user");
    }

    @AfterEach
    void closeTheDesk() {
        forges.forEach(StandInForge::recover);
        try {
            backstage.settle();
        } finally {
            backstage.reset();
            forges.forEach(StandInForge::close);
        }
        assertThat(ApiContract.takeBreaches())
                .as("breaches of our OpenAPI document")
                .isEmpty();
        forges.forEach(forge -> assertThat(ForgeDescriptions.breaches(forge))
                .as("breaches of %s's API description", forge.kind())
                .isEmpty());
    }

    protected StandInForge forge(String kind) {
        StandInForge forge = kind.equals("github") ? new GitHubStandIn(CLOCK) : new ForgejoStandIn(CLOCK);
        forges.add(forge);
        return forge;
    }

    /** Submits as the signed-in customer, lets the background work finish, and returns the ticket's id. */
    protected String submit(Object... fields) {
        Object[] all = Stream.concat(
                        Stream.of("subject", "The export is empty", "description", "It has no rows."),
                        Stream.of(fields))
                .toArray();
        String id = customer.post("/tickets", all).expect(201).at("id");
        backstage.settle();
        return id;
    }

    /** Posts to one of a ticket's routes, expects it to work, and lets the background work finish. */
    protected Response act(Api person, String ticketId, String action, Object... fields) {
        Response response = person.post("/tickets/" + ticketId + "/" + action, fields);
        assertThat(response.status()).as(response.body()).isBetween(200, 201);
        backstage.settle();
        return response;
    }

    /** Adds something as the admin, and returns its id. */
    protected String add(String adminPath, Object... fields) {
        return admin.post("/admin" + adminPath, fields).expect(201).at("id");
    }

    protected String pageOf(String ticketId) {
        return "/tickets/" + desk.ticket(ticketId).at("number");
    }

    protected List<String> listed(Api person, String query) {
        return person.get("/tickets?" + query).expect(200).each("id");
    }

    protected void edit(String ticketId, Object... fields) {
        agent.patch("/tickets/" + ticketId, fields).expect(200);
        backstage.settle();
    }

    protected String stateOf(String ticketId) {
        backstage.settle();
        return desk.ticket(ticketId).at("state");
    }

    protected ProcessInstance instanceOf(String process, String ticketId) {
        backstage.settle();
        return engine.getRuntimeService()
                .createProcessInstanceQuery()
                .processDefinitionKey(process)
                .processInstanceBusinessKey(ticketId)
                .singleResult();
    }

    protected List<String> tasksOf(String ticketId) {
        backstage.settle();
        return engine.getTaskService().createTaskQuery().processInstanceBusinessKey(ticketId).list().stream()
                .map(Task::getName)
                .toList();
    }

    /** Starts all of them at the same moment, and returns their results in order. */
    protected static <T> List<T> together(List<Supplier<T>> actions) {
        ExecutorService threads = Executors.newFixedThreadPool(actions.size());
        var ready = new Phaser(actions.size());
        try {
            return actions.stream()
                    .map(action -> CompletableFuture.supplyAsync(
                            () -> {
                                ready.arriveAndAwaitAdvance();
                                return action.get();
                            },
                            threads))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
        } finally {
            threads.shutdown();
        }
    }
}

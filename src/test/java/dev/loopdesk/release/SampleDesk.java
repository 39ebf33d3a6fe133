package dev.loopdesk.release;

import static dev.loopdesk.release.Installation.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.standin.Mailbox;
import dev.loopdesk.standin.Repo;
import dev.loopdesk.standin.StandInForge;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.IncomingMail;
import dev.loopdesk.support.Modeler;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import dev.loopdesk.support.Visitor;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Fills a desk with made-up people and tickets, through its API and pages. Each subject says where its ticket waits. */
final class SampleDesk {

    static final String GUEST = "guest@example.test";
    static final String AGENT = "sample.agent@example.test";
    static final String MANAGER = "sample.manager@example.test";
    static final String CUSTOMER = "sample.customer@example.test";

    static final String UNDECIDED = "Sample: awaiting approval";
    static final String IN_WORK = "Sample: in work";
    static final String PENDING = "Sample: pending";
    static final String RESOLVED = "Sample: resolved";
    static final String ESCALATED = "Sample: escalated twice";
    static final String WITH_MANAGER = "Sample: awaiting the manager";
    static final String TO_REMIND = "Sample: awaiting a reminder";
    static final String FORGE_DOWN = "Sample: awaiting the forge";
    static final String SYNC_STOPPED = "Sample: sync stopped";
    static final String ISSUE_QUEUED = "Sample: issue queued";
    static final String COMMENT_QUEUED = "Sample: comment queued";
    static final String EDIT_QUEUED = "Sample: edit queued";
    static final String CLOSING_QUEUED = "Sample: closing queued";
    static final String CLOSED = "Sample: closed";
    static final String REJECTED = "Sample: rejected";
    static final String MERGED = "Sample: merged";
    static final String BY_MAIL = "Sample: came by mail";

    static final String UNSENT_REPLY = "A sample reply whose mail is still unsent.";
    static final String NOTE = "A sample note, for staff alone.";
    static final String MAIL_ID = "<sample-1@example.test>";
    static final Upload GUESTS_FILE = new Upload("guest.log", "A sample log from the guest");
    static final Upload AGENTS_FILE = new Upload("résumé.txt", "A sample file: äöü, 日本語");

    final Map<String, String> tickets = new LinkedHashMap<>();

    private final Desk desk;
    private final SharedClock clock;
    private final StandInForge forge;
    private final Mailbox mailbox;
    private final Api admin;
    private final Api agent;
    private final Api customer;
    private final Repo billingRepo;
    private final String billing;

    SampleDesk(Desk desk, SharedClock clock, StandInForge forge, Mailbox mailbox) {
        this.desk = desk;
        this.clock = clock;
        this.forge = forge;
        this.mailbox = mailbox;
        admin = desk.admin;
        admin.patch("/admin/settings", "site_name", "Sample desk", "forge_write_interval", "PT0S", "api_rate_limit", 0)
                .expect(200);
        agent = desk.account("Sample Agent", "staff");
        customer = desk.account("Sample Customer", "user");
        desk.account("Sample Manager", "manager");
        billingRepo = forge.addRepo("sample-org", "billing");
        billing = desk.connect("Billing", forge, billingRepo, "push_on_edit", true);
    }

    /** Needs the engine's jobs and the mail server. Leaves the forge down. */
    void addTickets(List<Upload> models) {
        addLateTicket();
        addGuestsTicket();
        addTicketInWork();
        setPending(withIssue(PENDING));
        agent.post(withIssue(RESOLVED) + "/resolve", "resolution_notes", "A sample fix.")
                .expect(200);
        Stream.of(COMMENT_QUEUED, EDIT_QUEUED, CLOSING_QUEUED).forEach(this::withIssue);
        addFinishedTickets();
        addTicketsOnOwnModels(models);
        addMail();
        soon(() ->
                assertThat(billingRepo.issues).filteredOn(issue -> !issue.open).hasSize(2));
        addStoppedSyncs();
        soon(() -> assertThat(admin.get("/admin/deliveries?status=pending").each("id"))
                .isEmpty());
    }

    /** Needs a desk that neither runs jobs nor sends mail, so that all of this stays queued. */
    void addQueuedWork() {
        submit(billing, ISSUE_QUEUED);
        agent.post(pathOf(COMMENT_QUEUED) + "/replies", "body", UNSENT_REPLY).expect(201);
        agent.patch(pathOf(EDIT_QUEUED), "description", "An edited sample.").expect(200);
        agent.post(pathOf(CLOSING_QUEUED) + "/resolve").expect(200);
    }

    /** The webhook is paused, since its address is encrypted and nothing may call it until a test has changed it. */
    Release.Secrets addSecrets(String idleUrl) {
        Response webhook = admin.post(
                        "/admin/webhooks", "name", "Sample hook", "url", idleUrl, "events", List.of("ticket.created"))
                .expect(201);
        admin.patch("/admin/webhooks/" + webhook.at("id"), "active", false).expect(200);
        Response pair = admin.post("/admin/projects/" + billing + "/keys", "name", "Sample application")
                .expect(201);
        return new Release.Secrets(
                URI.create(mailbox.only(GUEST, UNDECIDED).link()).getPath(),
                agent.post("/me/api-keys", "name", "Sample key", "scopes", List.of("write"))
                        .expect(201)
                        .at("key"),
                desk.anonymous
                        .post("/auth/login", "email", CUSTOMER, "password", Api.PASSWORD)
                        .at("refresh_token"),
                pair.at("key"),
                pair.at("secret"),
                webhook.at("secret"));
    }

    /** Without what differs from one start to the next: addresses, the state of connections, and paging. */
    Map<String, JsonNode> answers() {
        Stream<String> ofTickets = tickets.keySet().stream().map(this::pathOf).flatMap(ticket -> Stream.of(
                        "", "/replies", "/attachments", "/timeline")
                .map(part -> ticket + part));
        Stream<String> lists = Stream.of(
                "/admin/users",
                "/admin/projects",
                "/admin/settings",
                "/admin/project-processes",
                "/admin/sla-policies",
                "/admin/webhooks",
                "/admin/inbound-mail",
                "/contacts",
                "/custom-fields",
                "/statuses",
                "/tags");
        Map<String, JsonNode> answers = new LinkedHashMap<>();
        Stream.concat(ofTickets, lists)
                .forEach(path ->
                        answers.put(path, lasting(admin.get(path).expect(200).json())));
        tickets.keySet().stream()
                .map(subject -> pathOf(subject) + "/process")
                .forEach(path -> answers.put(
                        path, ((ObjectNode) admin.get(path).expect(200).json()).retain("title", "active")));
        return answers;
    }

    private static JsonNode lasting(JsonNode answer) {
        if (answer instanceof ObjectNode fields) {
            fields.remove(List.of("url", "base_url", "webhook_url", "last_test", "last_webhook_at"));
            fields.remove(List.of("next_cursor", "page", "per_page", "total", "total_capped", "total_pages"));
        }
        answer.forEach(SampleDesk::lasting);
        return answer;
    }

    private void addLateTicket() {
        String ticket = withIssue(ESCALATED);
        agent.patch(ticket, "priority", "critical").expect(200);
        clock.pass(Duration.ofHours(3));
        soon(() -> assertThat(admin.get(ticket + "/process").at("active"))
                .contains("escalateResponse", "escalateResolution"));
    }

    private void addGuestsTicket() {
        Visitor guest = desk.visitor();
        Response receipt = guest.press(
                        guest.open("/submit"),
                        "Send request",
                        List.of(GUESTS_FILE),
                        "project_id",
                        billing,
                        "customer_email",
                        GUEST,
                        "subject",
                        UNDECIDED,
                        "description",
                        "A sample request from a guest.")
                .expect(200);
        tickets.put(
                UNDECIDED,
                desk.idOf(receipt.html().getElementById("ticket-number").text()));
    }

    private void addTicketInWork() {
        String category = admin.post("/admin/categories", "name", "Sample orders")
                .expect(201)
                .at("id");
        var where = List.of(Api.json("category_id", category, "visible", true, "required", false));
        admin.post("/admin/custom-fields", "field_key", "order", "label", "Order", "type", "text", "assignments", where)
                .expect(201);
        String ticket = withIssue(IN_WORK);
        agent.patch(ticket, "assignee_id", agent.id(), "tags", List.of("sample"), "category_id", category)
                .expect(200);
        agent.patch(ticket, "custom_fields", Map.of("order", "42")).expect(200);
        admin.post(ticket + "/watchers", "user_id", admin.id()).expect(200);
        agent.upload(ticket + "/attachments", AGENTS_FILE).expect(201);
        agent.post(ticket + "/replies", "body", NOTE, "is_internal", true).expect(201);
        agent.post(ticket + "/replies", "body", "A sample **reply**.").expect(201);
        customer.post(ticket + "/replies", "body", "A sample answer.").expect(201);
        long issue = Long.parseLong(admin.get(ticket).at("issue.number"));
        soon(() -> assertThat(billingRepo.commentsOn(issue)).hasSize(2));
        forge.comment(billingRepo, issue, StandInForge.ENGINEER, "A sample remark from an engineer.");
        soon(() -> assertThat(admin.get(ticket + "/replies").body()).contains("from an engineer"));
    }

    private void addFinishedTickets() {
        String closed = withIssue(CLOSED);
        agent.post(closed + "/close").expect(200);
        customer.post(closed + "/rating", "score", 5, "comment", "A sample rating.")
                .expect(201);
        for (String subject : List.of(REJECTED, MERGED)) {
            tickets.put(subject, desk.idOf(desk.submitAsGuest(billing, GUEST, subject, "A sample request.")));
        }
        agent.post(pathOf(REJECTED) + "/reject", "reason", "A sample reason.").expect(200);
        agent.post(pathOf(MERGED) + "/merge", "target_id", tickets.get(UNDECIDED))
                .expect(200);
    }

    /** Two of the examples, one of them changed and deployed from Modeler as an admin would. */
    private void addTicketsOnOwnModels(List<Upload> models) {
        String own = new String(named(models, "ticket-two-step-approval.bpmn").content(), UTF_8)
                .replace("ticket-two-step-approval", "ticket-own")
                .replace("Approve as manager", "Sample sign-off");
        new Modeler(desk).deploy("ticket-own.bpmn", own).expect(200);
        admin.upload("/admin/processes", named(models, "ticket-pending-reminder.bpmn"))
                .expect(201);
        agent.post(submit(projectOn("Purchases", "ticket-own", true), WITH_MANAGER) + "/approve")
                .expect(200);
        setPending(submit(projectOn("Shop", "ticket-pending-reminder", false), TO_REMIND));
    }

    private void addMail() {
        IncomingMail.pipe(admin, "shop", """
                From: Sample Writer <writer@example.test>
                To: support@example.test
                Message-ID: %s
                Subject: %s

                A sample request by mail.
                """.formatted(MAIL_ID, BY_MAIL));
        soon(() -> assertThat(admin.get("/admin/inbound-mail").each("status")).containsExactly("filed"));
        tickets.put(BY_MAIL, desk.idOf(admin.get("/admin/inbound-mail").at("data.0.ticket_number")));
    }

    private void addStoppedSyncs() {
        Repo apps = forge.addRepo("sample-org", "apps");
        String project = desk.connect("Apps", forge, apps);
        apps.hasIssues = false;
        String stopped = submit(project, SYNC_STOPPED);
        soon(() -> assertThat(admin.get(stopped + "/issue").at("stopped")).isEqualTo("true"));
        forge.goDown();
        String waiting = submit(billing, FORGE_DOWN);
        soon(() -> assertThat(admin.get(waiting + "/issue").at("problem")).isNotNull());
    }

    private String projectOn(String name, String process, boolean requireApproval) {
        String id = admin.post("/admin/projects", "name", name, "require_approval", requireApproval)
                .expect(201)
                .at("id");
        admin.post("/admin/projects/" + id + "/process", "process_key", process).expect(200);
        return id;
    }

    private static Upload named(List<Upload> models, String name) {
        return models.stream()
                .filter(model -> model.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private void setPending(String ticket) {
        agent.patch(ticket, "status_id", desk.statusId("Pending")).expect(200);
    }

    private String withIssue(String subject) {
        String ticket = submit(billing, subject);
        soon(() -> assertThat(admin.get(ticket).at("issue.state")).isEqualTo("open"));
        return ticket;
    }

    private String submit(String project, String subject) {
        Response ticket = customer.post(
                "/tickets", "project_id", project, "subject", subject, "description", "A sample request.");
        tickets.put(subject, ticket.expect(201).at("id"));
        return pathOf(subject);
    }

    private String pathOf(String subject) {
        return "/tickets/" + tickets.get(subject);
    }
}

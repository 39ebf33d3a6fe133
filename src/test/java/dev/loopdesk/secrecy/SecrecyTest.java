package dev.loopdesk.secrecy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.Answer;
import dev.loopdesk.standin.Call;
import dev.loopdesk.standin.LoopbackServer;
import dev.loopdesk.standin.StandInForge;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.ForgeTest;
import dev.loopdesk.support.IncomingMail;
import dev.loopdesk.support.Response;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Plants marked words in notes, restricted tickets and quotes, and plays random changes, outages and delays. After each
 * step, all that has left the desk is held against {@link Readers}. {@code -Dsecrecy.histories=N} plays more.
 */
class SecrecyTest extends ForgeTest {

    private record Sighting(String reader, String place, String text) {}

    private static final int STEPS = 70;
    private static final String COPY = "copy@example.test";

    private final Readers readers = new Readers();
    private final Queue<Sighting> arrived = new ConcurrentLinkedQueue<>();
    private final Set<String> mailsSeen = new HashSet<>();
    private final Set<String> placesWithMarks = new TreeSet<>();
    private final List<String> history = new ArrayList<>();
    private final List<Api> staff = new ArrayList<>();
    private final Map<Api, String> ids = new HashMap<>();
    private final Map<String, String> readersByPath = new ConcurrentHashMap<>(
            Map.of("/all", Readers.EVERY_EVENT, "/notes", Readers.NOTES, "/room", Readers.ROOM));
    private volatile boolean down;
    private final LoopbackServer receiver = new LoopbackServer(0, call -> {
        if (down) {
            return Answer.error(503, "Down");
        }
        arrived.add(new Sighting(readersByPath.get(call.path()), "webhook", call.body()));
        return Answer.json(200, "{}");
    });

    private Random random;
    private String legal;
    private int forgeCallsSeen;

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("secrecy.histories", 1));
    }

    @AfterEach
    void stopTheReceiver() {
        receiver.close();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noMarkReachesAnyoneWhoMayNotReadItAtThatMoment(int seed) {
        random = new Random(seed * 7919L);
        setUpTheDesk();
        look();
        List<Runnable> steps = List.of(
                this::write,
                this::write,
                this::write,
                this::revise,
                this::revise,
                this::changeRole,
                this::changeRole,
                this::changeAccess,
                this::changeCopies,
                this::deleteOrRestore,
                this::merge,
                this::replyFromTheForge,
                this::answerByMail,
                this::switchOutage,
                this::delay);
        IntStream.range(0, STEPS).forEach(step -> {
            pick(steps).run();
            look();
        });
        if (down) {
            switchOutage();
            look();
        }

        assertThat(placesWithMarks)
                .as("places where marks were rightly read")
                .containsExactly("bell", "issue", "mail", "page", "webhook");
    }

    private void setUpTheDesk() {
        connect("github");
        legal = add("/projects", "name", "Legal", "restricted", true);
        add("/webhooks", "url", receiver.url() + "/all", "events", List.of("*"));
        add("/webhooks", "url", receiver.url() + "/notes", "events", List.of("ticket.note_added"));
        admin.patch("/admin/channels/slack", "secret", receiver.url() + "/room").expect(200);
        staff.addAll(List.of(agent, desk.account("Sample Lawyer", "staff")));
        for (Api person : staff) {
            ids.put(person, person.id());
            readers.roles.put(person.email(), "staff");
            readersByPath.put("/" + person.id(), person.email());
            person.put(
                            "/notifications/preferences",
                            "channels",
                            Api.json(
                                    "webhook",
                                    Api.json("enabled", true, "address", receiver.url() + "/" + person.id())))
                    .expect(200);
            admin.post("/admin/projects/" + legal + "/agents", "user_id", person.id())
                    .expect(200);
            readers.legalAgents.add(person.email());
        }
        for (int i = 0; i < 6; i++) {
            boolean inLegal = i % 2 == 1;
            String email = i % 3 == 0 ? GUEST : customer.email();
            String word = readers.plant(null, true);
            String id = admin.post(
                            "/tickets",
                            "subject",
                            "About " + word,
                            "description",
                            "Text",
                            "customer_email",
                            email,
                            "project_id",
                            inLegal ? legal : project)
                    .expect(201)
                    .at("id");
            var ticket = new Readers.Case(id, email, inLegal);
            readers.cases.add(ticket);
            readers.marks.get(word).publicOn.put(ticket, true);
            staff.forEach(person -> act(person, id, "watchers"));
        }
    }

    private void write() {
        inWork().ifPresent(ticket -> {
            boolean isPublic = random.nextBoolean();
            String word = readers.plant(ticket, isPublic);
            String replies = "/tickets/" + ticket.id + "/replies";
            readers.marks.get(word).reply = replies + "/"
                    + did(
                                    admin.post(replies, "body", word, "is_internal", !isPublic)
                                            .expect(201),
                                    word)
                            .at("id");
        });
    }

    /** Takes one of the latest, whose notices are the likeliest to be waiting. */
    private void revise() {
        List<Map.Entry<String, Readers.Mark>> open = readers.marks.entrySet().stream()
                .filter(mark -> mark.getValue().reply != null
                        && !mark.getValue().gone
                        && mark.getValue().publicOn.keySet().stream().noneMatch(ticket -> ticket.deleted))
                .toList();
        if (!open.isEmpty()) {
            Map.Entry<String, Readers.Mark> mark = pick(open.subList(Math.max(0, open.size() - 2), open.size()));
            String reply = mark.getValue().reply;
            did(
                    random.nextBoolean()
                            ? admin.delete(reply).expect(204)
                            : admin.patch(reply, "body", "Corrected").expect(200),
                    mark.getKey());
            mark.getValue().gone = true;
        }
    }

    private void changeRole() {
        Api person = pick(staff);
        String role = pick(List.of("user", "staff", "staff", "manager"));
        boolean disabled = random.nextInt(5) == 0;
        did(
                admin.patch("/admin/users/" + ids.get(person), "role", role, "disabled", disabled)
                        .expect(200),
                person.email() + " " + role + " " + disabled);
        readers.roles.put(person.email(), role);
        readers.disabled.remove(person.email());
        if (disabled) {
            readers.disabled.add(person.email());
        }
        // Whoever leaves the staff loses their projects.
        if (disabled || role.equals("user")) {
            readers.legalAgents.remove(person.email());
        }
    }

    private void changeAccess() {
        Api person = pick(staff);
        String agents = "/admin/projects/" + legal + "/agents";
        if (random.nextInt(3) == 0) {
            readers.legalIsRestricted ^= true;
            did(
                    admin.patch("/admin/projects/" + legal, "restricted", readers.legalIsRestricted)
                            .expect(200),
                    "restricted " + readers.legalIsRestricted);
        } else if (readers.legalAgents.remove(person.email())) {
            did(admin.delete(agents + "/" + ids.get(person)).expect(204), person.email());
        } else if (did(admin.post(agents, "user_id", ids.get(person)), person.email())
                        .status()
                == 200) {
            readers.legalAgents.add(person.email());
        }
    }

    private void changeCopies() {
        inWork().ifPresent(ticket -> {
            if (!ticket.copies.remove(COPY)) {
                ticket.copies.add(COPY);
            }
            did(
                    admin.put("/tickets/" + ticket.id + "/participants", "participants", ticket.copies)
                            .expect(200),
                    ticket.copies.toString());
        });
    }

    private void deleteOrRestore() {
        Readers.Case ticket =
                readers.cases.stream().filter(each -> each.deleted).findFirst().orElseGet(() -> pick(readers.cases));
        did(
                ticket.deleted
                        ? admin.post("/tickets/" + ticket.id + "/restore").expect(200)
                        : admin.delete("/tickets/" + ticket.id).expect(204),
                "");
        ticket.deleted ^= true;
    }

    private void merge() {
        Readers.Case source = inWork().orElse(null);
        Readers.Case target = inWork().orElse(null);
        if (source != target
                && readers.cases.stream().filter(ticket -> ticket.merged).count() < 3) {
            did(
                    admin.post("/tickets/" + source.id + "/merge", "target_id", target.id)
                            .expect(200),
                    target.id);
            readers.merge(source, target);
        }
    }

    private void replyFromTheForge() {
        inWork().filter(ticket -> !ticket.inLegal && !down)
                .map(ticket -> Map.entry(ticket, desk.ticket(ticket.id).at("issue.number")))
                .ifPresent(linked -> {
                    String comment = "/reply %s <!-- %s -->\n\nOn 21 Dec 2026, Sample Lead wrote:\n> %s"
                            .formatted(
                                    readers.plant(linked.getKey(), true),
                                    readers.plant(null, false),
                                    readers.plant(null, false));
                    history.add(comment);
                    forge.comment(repo, Long.parseLong(linked.getValue()), StandInForge.ENGINEER, comment);
                });
    }

    /** Whether it becomes a reply or a note, what it quotes is for staff alone. */
    private void answerByMail() {
        Api person = pick(staff);
        inWork().ifPresent(ticket -> {
            String number = "[" + desk.ticket(ticket.id).at("number") + "]";
            MAILBOX.to(person.email()).stream()
                    .filter(mail -> mail.subject().startsWith(number))
                    .reduce((earlier, later) -> later)
                    .ifPresent(notice -> {
                        String text = "Noted.\n\nOn 21 Dec 2026, Loopdesk wrote:\n> %s\n\nSample Ltd"
                                .formatted(readers.plant(ticket, false));
                        did(
                                IncomingMail.pipe(
                                        admin,
                                        "billing",
                                        IncomingMail.mail(person.email(), text, IncomingMail.answering(notice))),
                                text);
                    });
        });
    }

    private void switchOutage() {
        history.add(down ? "The outage ends" : "An outage begins");
        down ^= true;
        if (down) {
            MAILBOX.close();
            forge.goDown();
        } else {
            MAILBOX.start();
            forge.recover();
            backstage.pass(Duration.ofMinutes(6));
        }
    }

    /** Gives someone quiet hours from now on, and lets those that began earlier run out. */
    private void delay() {
        Api person = pick(staff);
        backstage.pass(Duration.ofMinutes(6));
        LocalTime now = LocalTime.ofInstant(CLOCK.instant(), ZoneOffset.UTC).truncatedTo(ChronoUnit.MINUTES);
        if (!readers.disabled.contains(person.email())) {
            did(
                    signedIn(person)
                            .put(
                                    "/notifications/preferences",
                                    "channels",
                                    Api.json(
                                            "email",
                                            Api.json(
                                                    "quiet_hours",
                                                    Api.json(
                                                            "start",
                                                            now.toString(),
                                                            "end",
                                                            now.plusMinutes(5).toString()))))
                            .expect(200),
                    person.email());
        }
    }

    private void look() {
        backstage.settle();
        MAILBOX.all().stream()
                .filter(mail -> mailsSeen.add(mail.header("Message-ID").get(0))
                        && !mail.to().equals(Desk.ADMIN))
                .forEach(mail ->
                        arrived.add(new Sighting(mail.to(), "mail", mail.subject() + mail.text() + mail.html())));
        List<Call> calls = forge.calls(".*");
        calls.subList(forgeCallsSeen, calls.size())
                .forEach(call -> arrived.add(new Sighting(Readers.ISSUES, "issue", call.body())));
        forgeCallsSeen = calls.size();
        Stream.concat(staff.stream(), Stream.of(customer))
                .filter(person -> !readers.disabled.contains(person.email()))
                .forEach(this::browse);
        for (Sighting seen = arrived.poll(); seen != null; seen = arrived.poll()) {
            for (String word : Readers.wordsIn(seen.text())) {
                assertThat(readers.mayRead(seen.reader(), word, seen.place().equals("page")))
                        .as(
                                "%s in a %s of %s, after:%n%s",
                                word, seen.place(), seen.reader(), String.join("\n", history))
                        .isTrue();
                placesWithMarks.add(seen.place());
            }
        }
    }

    private void browse(Api person) {
        Api reader = signedIn(person);
        arrived.add(new Sighting(
                person.email(),
                "bell",
                reader.get("/notifications?per_page=100").expect(200).body()));
        String ticket = "/tickets/" + pick(readers.cases).id;
        Stream.of(ticket, ticket + "/timeline?per_page=100", "/tickets")
                .forEach(path -> arrived.add(
                        new Sighting(person.email(), "page", reader.get(path).body())));
    }

    /** Disabling an account ends its sign-ins, so each visit begins with one. */
    private Api signedIn(Api person) {
        return new Api(desk.url, person.email(), CLOCK);
    }

    private Response did(Response answer, String detail) {
        history.add(answer.raw().request().method() + " " + answer.path() + " " + detail);
        return answer;
    }

    private Optional<Readers.Case> inWork() {
        List<Readers.Case> open = readers.cases.stream()
                .filter(ticket -> !ticket.deleted && !ticket.merged)
                .toList();
        return open.isEmpty() ? Optional.empty() : Optional.of(pick(open));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

package dev.loopdesk.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.Patch;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.audit.Audited;
import java.text.Normalizer;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

@Service
public class ProjectAdmin {

    private static final Pattern SLUG = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");
    private static final Pattern PREFIX = Pattern.compile("[A-Z][A-Z0-9]*");

    private final Projects projects;
    private final ProjectForges forges;
    private final TicketNumbers numbers;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final Clock clock;
    private final ProjectStore store;
    private final ProjectUse use;

    ProjectAdmin(
            Projects projects,
            ProjectForges forges,
            TicketNumbers numbers,
            Transactions transactions,
            ApplicationEventPublisher events,
            Clock clock,
            ProjectStore store,
            ProjectUse use) {
        this.use = use;
        this.projects = projects;
        this.forges = forges;
        this.numbers = numbers;
        this.transactions = transactions;
        this.events = events;
        this.clock = clock;
        this.store = store;
    }

    public List<ProjectView> list(Caller caller, String words, @Nullable Boolean active) {
        caller.require(Role.ADMIN);
        String wanted = Text.line(words).toLowerCase(Locale.ROOT);
        return projects.all().stream()
                .filter(project -> active == null || project.isActive() == active)
                .filter(project -> Stream.of(
                                project.name(),
                                project.slug(),
                                project.prefix(),
                                requireNonNullElse(project.description(), ""))
                        .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(wanted)))
                .map(this::view)
                .toList();
    }

    public ProjectView show(Caller caller, String id) {
        return view(find(caller, id));
    }

    public Optional<String> webhookSecret(Caller caller, String id) {
        return forges.webhookSecretOf(find(caller, id));
    }

    @Audited("project.added")
    public ProjectView add(Caller caller, ProjectInput input) {
        caller.require(Role.ADMIN);
        return tested(transactions.call(() -> create(input)), input);
    }

    @Audited("project.changed")
    public ProjectView change(Caller caller, String id, ProjectInput input) {
        Project.ResolveOn before = find(caller, id).resolveOn();
        Project changed = transactions.call(() -> {
            Project project = find(caller, id);
            var check = new FieldCheck();
            String name = check.line("name", requireNonNullElse(input.name(), project.name()), 100);
            check.that(isUnchanged(input.slug(), project.slug()), "slug", "This cannot change: webhook URLs hold it.");
            check.that(
                    isUnchanged(input.prefix(), project.prefix()),
                    "prefix",
                    "This cannot change: ticket numbers hold it.");
            check.done();
            apply(project, name, input);
            return project;
        });
        if (input.forge() == null && before != changed.resolveOn()) {
            forges.restart(changed);
        }
        return tested(changed, input);
    }

    /** Sets the address to which customers' answers go. */
    public void answerTo(Caller caller, String id, String address) {
        transactions.run(() -> find(caller, id).answerTo(address));
    }

    public ProjectForges.Test testConnection(Caller caller, String id) {
        return forges.test(find(caller, id));
    }

    Project create(ProjectInput input) {
        var check = new FieldCheck();
        String name = check.line("name", input.name(), 100);
        String slug = requireNonNullElse(check.optionalLine("slug", input.slug(), 60), slugFrom(name))
                .toLowerCase(Locale.ROOT);
        check.that(
                name.isEmpty() || SLUG.matcher(slug).matches(),
                "slug",
                "Use the letters a to z, digits and single hyphens.");
        String typedPrefix = check.optionalLine("prefix", input.prefix(), 10);
        String prefix = typedPrefix == null ? freePrefixFrom(slug) : typedPrefix.toUpperCase(Locale.ROOT);
        check.that(
                PREFIX.matcher(prefix).matches(),
                "prefix",
                "Use the letters A to Z and digits, starting with a letter.");
        check.done();
        if (store.existsBySlug(slug)) {
            throw Refused.taken("slug", "Another project has the slug '%s'.".formatted(slug));
        }
        if (store.existsByPrefix(prefix)) {
            throw Refused.taken("prefix", "Another project has this prefix.");
        }

        Project project = store.save(new Project(name, slug, prefix, clock.instant()));
        numbers.startFor(project);
        apply(project, name, input);
        return project;
    }

    private void apply(Project project, String name, ProjectInput input) {
        var check = new FieldCheck();
        Patch.ifIdGiven(
                input.supportEmail(),
                address -> project.answerTo(address.map(typed -> check.emailAddress("support_email", typed))
                        .orElse(null)));
        project.describe(check, input);
        Optional.ofNullable(input.timezone())
                .ifPresent(zone -> check.gather(() -> project.keepTimeIn(LocalizedInput.zone("timezone", zone))));
        check.done();
        if (input.restricted() != null && input.restricted() != project.isRestricted()) {
            events.publishEvent(new Project.RestrictionChanged(project.getId()));
        }
        project.change(name, input);
        Patch.ifGiven(
                input.forge(),
                forge -> forge.ifPresentOrElse(
                        settings -> forges.connect(project, settings), () -> forges.disconnect(project)));
    }

    /** Tests the forge connection after the commit, so a forge that is down does not lose what was entered. */
    private ProjectView tested(Project project, ProjectInput input) {
        Patch.ifGiven(input.forge(), forge -> forge.ifPresent(settings -> forges.start(project, settings)));
        return view(project);
    }

    private Project find(Caller caller, String id) {
        return projects.forAdmin(caller, id);
    }

    private ProjectView view(Project project) {
        return ProjectView.of(project, use, forges.of(project).orElse(null));
    }

    private static boolean isUnchanged(@Nullable String typed, String current) {
        return typed == null || typed.strip().equalsIgnoreCase(current);
    }

    static String slugFrom(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
        return plain.substring(0, Math.min(plain.length(), 60))
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
    }

    private String freePrefixFrom(String slug) {
        String letters =
                slug.replaceAll("[^a-z0-9]", "").replaceFirst("^\\d+", "").toUpperCase(Locale.ROOT);
        String stem = letters.isEmpty() ? "T" : letters.substring(0, Math.min(letters.length(), 4));
        String prefix = stem;
        for (int n = 2; store.existsByPrefix(prefix); n++) {
            prefix = stem + n;
        }
        return prefix;
    }
}

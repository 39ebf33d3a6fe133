package dev.loopdesk.identity;

import static java.util.Objects.requireNonNullElse;

import com.github.f4b6a3.ulid.UlidCreator;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Organizations;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.audit.Audited;
import io.swagger.v3.oas.annotations.media.Schema;
import java.net.IDN;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.util.StringUtils;

/** Lets a super admin list, create and change organizations. It gives no access to another organization's data. */
@Service
public class OrganizationAdmin {

    /** In a change, only the name and the host count, and an empty host removes it. */
    @Schema(name = "OrganizationInput")
    public record Input(
            @Nullable String name,
            @Nullable String slug,

            @Schema(description = "If left out, the slug before the host of BASE_URL") @Nullable
            String host,

            @Schema(description = "Its first admin, who is invited") @Nullable
            String adminEmail,

            @Nullable String adminName) {}

    @Schema(name = "Organization")
    public record View(
            String id,
            String slug,
            String name,
            @Nullable String host,
            String url,

            @Schema(description = "The first admin's link, when it has just been created") @Nullable
            String invitationUrl) {}

    private static final String LABEL = "[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?";

    private final Organizations organizations;
    private final NewAccounts accounts;
    private final Site site;
    private final Transactions transactions;

    OrganizationAdmin(Organizations organizations, NewAccounts accounts, Site site, Transactions transactions) {
        this.organizations = organizations;
        this.accounts = accounts;
        this.site = site;
        this.transactions = transactions;
    }

    public List<View> list(Caller caller) {
        caller.require(Role.SUPER_ADMIN);
        return organizations.all().stream()
                .map(organization -> view(organization, null))
                .toList();
    }

    public View show(Caller caller, String id) {
        caller.require(Role.SUPER_ADMIN);
        return view(organizations.get(id), null);
    }

    @Audited("organization.added")
    public View add(Caller caller, Input input) {
        caller.require(Role.SUPER_ADMIN);
        var check = new FieldCheck();
        String slug = check.line("slug", input.slug(), 63).toLowerCase(Locale.ROOT);
        check.that(slug.matches(LABEL), "slug", "Use the letters a to z, digits and hyphens.");
        String email = check.emailAddress("admin_email", input.adminEmail());
        var admin = new NewAccounts.Invitee(
                requireNonNullElse(check.optionalLine("admin_name", input.adminName(), 100), "Administrator"),
                email,
                Role.ADMIN,
                null,
                null);
        Organization organization =
                checked(check, UlidCreator.getMonotonicUlid().toString(), slug, input.name(), input.host());
        if (organizations.withSlug(slug).isPresent()
                || organizations
                        .at(slug + "." + site.installHost(), site.installHost())
                        .isPresent()) {
            throw Refused.taken("slug", "Another organization has this slug.");
        }
        return view(
                organization,
                organization.call(() -> transactions.call(() -> {
                    organizations.create(organization);
                    return accounts.invite(admin).url();
                })));
    }

    @Audited("organization.changed")
    public View change(Caller caller, String id, Input input) {
        View before = show(caller, id);
        var check = new FieldCheck();
        check.that(
                !id.equals(Organization.FIRST_ID) || !StringUtils.hasText(input.host()),
                "host",
                "BASE_URL sets this one's host.");
        Organization organization = checked(
                check,
                id,
                before.slug(),
                requireNonNullElse(input.name(), before.name()),
                input.host() == null ? before.host() : input.host());
        organizations.save(organization);
        return view(organization, null);
    }

    /** Validates the name and the host. Throws the errors collected in {@code check}, including the caller's. */
    private Organization checked(
            FieldCheck check, String id, String slug, @Nullable String typedName, @Nullable String typedHost) {
        String name = check.line("name", typedName, 60);
        String host = Optional.ofNullable(check.optionalLine("host", typedHost, 253))
                .map(OrganizationAdmin::hostIn)
                .orElse(null);
        check.that(
                host == null || host.matches("%1$s(\\.%1$s)*".formatted(LABEL)),
                "host",
                "Enter a host name such as help.example.com.");
        check.done();
        if (host != null
                && (host.equals(site.installHost())
                        || organizations
                                .at(host, site.installHost())
                                .filter(other -> !other.id().equals(id))
                                .isPresent())) {
            throw Refused.taken("host", "Another organization has this host.");
        }
        return new Organization(id, slug, name, host, 0);
    }

    private static String hostIn(String typed) {
        String host =
                typed.toLowerCase(Locale.ROOT).replaceFirst("^https?://", "").replaceFirst("[./]$", "");
        try {
            return IDN.toASCII(host);
        } catch (IllegalArgumentException e) {
            return host;
        }
    }

    private View view(Organization organization, @Nullable String invitationUrl) {
        return new View(
                organization.id(),
                organization.slug(),
                organization.name(),
                organization.host(),
                organization.call(() -> site.url("")),
                invitationUrl);
    }
}

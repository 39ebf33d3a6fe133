package dev.loopdesk.forge.connection;

import dev.loopdesk.forge.client.ForgeServer;
import dev.loopdesk.platform.FieldCheck;
import jakarta.persistence.Embeddable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a repository is. */
@Embeddable
public record RepositoryAddress(ForgeServer server, String owner, String repo) {

    private static final Pattern NAME = Pattern.compile("(?!\\.+$)[\\w.-]+");

    static RepositoryAddress of(FieldCheck check, ForgeServer server, @Nullable String owner, @Nullable String repo) {
        return new RepositoryAddress(
                server,
                name(check, "forge.owner", owner),
                name(check, "forge.repo", repo == null ? null : repo.strip().replaceFirst("\\.git$", "")));
    }

    /** The name comes from a forge and goes into a URL, so one that is not a plain name is ignored. */
    RepositoryAddress renamedTo(String fullName) {
        String[] parts = fullName.split("/", -1);
        boolean valid = parts.length == 2
                && NAME.matcher(parts[0]).matches()
                && NAME.matcher(parts[1]).matches();
        return valid ? new RepositoryAddress(server, parts[0], parts[1]) : this;
    }

    public String fullName() {
        return owner + "/" + repo;
    }

    private static String name(FieldCheck check, String field, @Nullable String typed) {
        String name = check.line(field, typed, 100);
        check.that(
                NAME.matcher(name).matches(),
                field,
                "Enter one name, as it appears between two slashes of the repository's URL.");
        return name;
    }
}

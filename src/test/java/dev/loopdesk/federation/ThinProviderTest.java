package dev.loopdesk.federation;

import dev.loopdesk.standin.OpenIdProvider;
import dev.loopdesk.standin.ThinOpenIdProvider;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import org.junit.jupiter.api.AfterEach;

/** What the tests with a thin OpenID provider share. */
abstract class ThinProviderTest extends DeskTest {

    final ThinOpenIdProvider provider = new ThinOpenIdProvider(CLOCK);

    @AfterEach
    void stopTheProvider() {
        provider.close();
    }

    String addProvider(String kind) {
        return add(
                "/providers",
                "kind",
                kind,
                "url",
                provider.issuer(),
                "client_id",
                OpenIdProvider.CLIENT,
                "client_secret",
                "s");
    }

    void mapSupportToStaff(String slug) {
        add("/group-mappings", "source", slug, "outside_group", "Support", "role", "staff");
    }

    Response signIn(String slug) {
        return desk.visitor().open("/login/with/" + slug + "?next=/account");
    }

    String latestProblem(String field) {
        return admin.get("/admin/sign-in-problems").at("data.0." + field);
    }
}

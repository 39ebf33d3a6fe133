package dev.loopdesk.platform.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.support.Api;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Upload;
import java.io.IOException;
import java.net.URI;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

class AdminRecordsTest extends DeskTest {

    @Test
    void theSiteGetsItsNameAndAScaledLogo() throws IOException {
        admin.patch("/admin/settings", "site_name", "Sample <Desk>").expect(200);
        admin.upload("/admin/logo", Upload.png("logo", "logo.png", 1280, 128)).expect(200);

        Element brand = desk.visitor().open("/submit").html().selectFirst(".brand");
        assertThat(brand.text()).isEqualTo("Sample <Desk>");
        assertThat(ImageIO.read(URI.create(brand.selectFirst("img").absUrl("src"))
                                .toURL())
                        .getWidth())
                .isEqualTo(320);
        admin.delete("/admin/logo").expect(204);
        desk.anonymous.get("/logo").expect(404);
    }

    @Test
    void aLogoMayNotBeLargeOrCarryAnythingThatRuns() {
        Function<String, Response> svg = inside -> admin.upload(
                "/admin/logo",
                new Upload(
                        "logo",
                        "logo.svg",
                        ("\uFEFF<svg xmlns='http://www.w3.org/2000/svg'>" + inside + "</svg>").getBytes(UTF_8)));

        svg.apply("<circle r='4'/>\r\n").expect(200);
        Stream.of("<script/>", "<g onload='x()'/>", "<a href='java&#10;script:x()'/>", "<foreignObject/>", "<g>")
                .forEach(inside -> assertThat(svg.apply(inside).faultyFields()).containsExactly("logo"));
        svg.apply(" ".repeat(2 * 1024 * 1024)).expect(413);
    }

    @Test
    void aDeletedUsersTicketsStayAndTheAuditLogSaysWhoDidItWithoutSecrets() {
        String ticket = submit();
        edit(ticket, "assignee_id", agent.id());
        act(agent, ticket, "replies", "body", "Goodbye.");
        assertThat(admin.get("/admin/users?search=AGENT&role=staff").each("id")).containsExactly(agent.id());

        Stream.of(agent, customer)
                .forEach(person -> admin.delete("/admin/users/" + person.id()).expect(204));
        admin.delete("/admin/users/" + admin.id()).expect(409);

        assertThat(desk.ticket(ticket).at("replies.0.author.name")).isEqualTo("Sample Agent");
        assertThat(desk.ticket(ticket).at("assignee")).isNull();
        Response log = admin.get("/admin/audit-log");
        assertThat(log.each("action")).containsExactly("user.deleted", "user.deleted", "user.added", "user.added");
        assertThat(log.each("actor_id")).containsOnly(admin.id());
        assertThat(log.body()).contains("password: (hidden)").doesNotContain(Api.PASSWORD);
    }
}

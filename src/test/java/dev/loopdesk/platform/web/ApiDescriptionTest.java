package dev.loopdesk.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.release.BreakingChanges;
import dev.loopdesk.release.Release;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.ApiContract;
import dev.loopdesk.support.Desk;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

class ApiDescriptionTest extends DeskTest {

    @Autowired
    @Qualifier("requestMappingHandlerMapping")
    private RequestMappingHandlerMapping routes;

    @Test
    void anyoneCanReadADescriptionOfEveryRoute() {
        JsonNode paths = desk.anonymous.get("/openapi.json").expect(200).json().get("paths");

        assertThat(routes.getHandlerMethods().entrySet())
                .filteredOn(route -> route.getValue().getBeanType().getName().startsWith("dev.loopdesk"))
                .flatMap(route -> route.getKey().getPatternValues())
                .filteredOn(path -> path.toString().matches("/api/v1/(?!auth/saml).*"))
                .isNotEmpty()
                .allMatch(path -> paths.has(path.toString()));
        assertThat(desk.visitor().open("/api/v1/docs").expect(200).body()).contains("swagger-ui");
        assertThat(desk.visitor().open("/actuator/health").expect(200).at("status"))
                .isEqualTo("UP");
    }

    @Test
    void theDescriptionUsesTheNamesAndValuesOfTheRealJson() {
        Response description = desk.anonymous.get("/openapi.json");
        JsonNode described = description.json().at("/components/schemas/Ticket/properties");

        assertThat(described.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(desk.ticket(submit())
                        .json()
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .toList());
        assertThat(described.at("/state/enum").toString()).contains("\"awaiting_approval\"");
        assertThat(described.at("/issue/nullable").asBoolean()).isTrue();
    }

    @Test
    void everyOperationSaysWhoMayCallItAndEveryCodeIsExplained() throws IOException {
        assertThat(desk.anonymous.get("/openapi.json").json().get("paths").findValuesAsText("x-permission"))
                .isNotEmpty()
                .doesNotContain("", "none-of-them");
        URI type = URI.create(agent.get("/tickets/unknown").at("type"));
        assertThat(desk.visitor()
                        .open(type.getPath())
                        .html()
                        .getElementById(type.getFragment())
                        .text())
                .contains("no right to know");
        try (Stream<Path> sources = Files.walk(Path.of("src/main/java"))) {
            Pattern code = Pattern.compile("(?:conflict\\(|Refused\\(\\s*HttpStatus\\.\\w+,)\\s*\"([a-z_]+)\"");
            assertThat(sources.filter(Files::isRegularFile)
                            .flatMap(file -> code.matcher(Assertions.contentOf(file.toFile(), UTF_8))
                                    .results())
                            .map(found -> found.group(1)))
                    .isNotEmpty()
                    .isSubsetOf(ProblemType.ALL.stream().map(ProblemType::code).toList());
        }
    }

    /** To take in additions, copy target/openapi.json over it. */
    @Test
    void nothingThatTheCommittedDocumentPromisesIsBroken() throws IOException {
        var json = new ObjectMapper();
        JsonNode served =
                json.readTree(desk.anonymous.get("/openapi.json").body().replace(desk.url, "http://localhost:8080"));
        json.writerWithDefaultPrettyPrinter().writeValue(new File("target/openapi.json"), served);

        assertThat(BreakingChanges.between(json.readTree(new File("docs/openapi.json")), served))
                .isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("dev.loopdesk.release.Release#all")
    void nothingThatAReleasePromisedIsBroken(Release release) throws IOException {
        assertThat(BreakingChanges.between(
                        release.apiDescription(),
                        desk.anonymous.get("/openapi.json").json()))
                .isEmpty();
    }

    @Test
    void anAnswerThatTheDescriptionDoesNotCoverIsNoticed() {
        ObjectNode changed = desk.anonymous.get("/openapi.json").json().deepCopy();
        changed.withObject("/components/schemas/Ticket/properties").remove("number");

        assertThat(new ApiContract(changed)
                        .breachesIn(
                                "GET",
                                "/api/v1/tickets/1",
                                200,
                                desk.ticket(submit()).json()))
                .singleElement()
                .asString()
                .endsWith(".number is not described");
    }

    @Test
    void theManualsCurlExamplesRun(@TempDir Path folder) throws IOException {
        String script = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/api.md")))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains("curl"))
                .collect(Collectors.joining())
                .replace("http://localhost:8080", desk.url)
                .replace("admin@example.com", Desk.ADMIN)
                .replace("your password", Api.PASSWORD);
        Files.writeString(folder.resolve("server.log"), "A line");

        Process shell = new ProcessBuilder(
                        "bash",
                        "-e",
                        "-o",
                        "pipefail",
                        "-c",
                        "curl() { command curl --noproxy '*' --fail -sS \"$@\"; }\n" + script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();

        String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
        assertThat(shell.onExit().join().exitValue()).as(output).isZero();
        assertThat(output).contains("server.log", "LST-421");
    }
}

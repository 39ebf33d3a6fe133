package dev.loopdesk.workflow.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.support.DeskTest;
import dev.loopdesk.support.Response;
import dev.loopdesk.support.Tasklist;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.camunda.bpm.engine.rest.impl.DefaultProcessEngineRestServiceImpl;
import org.junit.jupiter.api.Test;

class UnknownIdsTest extends DeskTest {

    /** Every route of the REST API, read from the engine's own classes. */
    private static Stream<String> routesOf(Class<?> resource, String root) {
        return Stream.of(resource.getMethods()).flatMap(method -> {
            Path part = method.getAnnotation(Path.class);
            String path = (root + "/" + (part == null ? "" : part.value()))
                    .replaceAll("/+", "/")
                    .replaceAll("/$", "");
            return verbOf(method)
                    .map(verb -> Stream.of(verb + " " + path))
                    .orElseGet(() -> part == null ? Stream.empty() : routesOf(method.getReturnType(), path));
        });
    }

    private static Optional<String> verbOf(Method method) {
        return Stream.of(method.getAnnotations())
                .flatMap(annotation ->
                        Stream.ofNullable(annotation.annotationType().getAnnotation(HttpMethod.class)))
                .map(HttpMethod::value)
                .findFirst();
    }

    @Test
    void noRouteOfTheEngineFailsOnAnUnknownId() {

        List<String> routes = routesOf(DefaultProcessEngineRestServiceImpl.class, "")
                .filter(route -> route.contains("{"))
                .map(route -> route.replaceAll("\\{[^}]*}", "nope"))
                .distinct()
                .sorted()
                .toList();

        List<String> failures = routes.stream()
                .flatMap(route -> {
                    String[] parts = route.split(" ");
                    Response answer =
                            admin.send(parts[0], "/engine-rest" + parts[1], parts[0].startsWith("P") ? "{}" : null);
                    return answer.status() < 500 ? Stream.empty() : Stream.of(route + " " + answer.body());
                })
                .toList();

        assertThat(routes).hasSizeGreaterThan(200);
        assertThat(failures).isEmpty();
    }

    @Test
    void staffAndProgramsAreToldWhatIsMissing() {
        assertThat(desk.tasklistOf(agent)
                        .call("GET", "/task/nope/variables", null)
                        .expect(404)
                        .at("message"))
                .contains("nope");
        assertThat(admin.send("GET", "/engine-rest/task/nope/variables", null)
                        .expect(404)
                        .at("message"))
                .contains("nope");
    }

    @Test
    void whatAModelsOwnStepMissesStaysAFault() {
        assertThat(EngineRefusal.of(
                        "/task/4711/complete",
                        "RestException",
                        "Cannot complete task 4711: no decision found with key 'routing'"))
                .isEmpty();
    }

    @Test
    void aFlawedBodyIsTheCallersFault() throws IOException {
        String ticket = submit("project_id", add("/projects", "name", "Legal", "require_approval", true));
        Tasklist tasklist = desk.tasklistOf(admin);
        String task = "/task/" + tasklist.taskId(ticket, tasksOf(ticket).get(0));
        String filter = "/filter/" + tasklist.call("GET", "/filter", null).at("0.id");
        List<String> queries = List.of(
                "null",
                "{'sorting': [null]}",
                "{'taskVariables': [null]}",
                "{'orQueries': [null]}",
                "{'taskIdIn': [null]}",
                "{'candidateGroups': []}",
                "{'candidateGroups': [null]}",
                "{'processVariables': [{'name': 'a'}]}",
                "{'nameLike': 'a\\u0000'}");
        List<String> forms = List.of("null", "{'variables': {'reply': null}}");
        List<String> failures = new ArrayList<>();

        for (String path :
                List.of("/task", "/task/count", filter + "/list", task + "/submit-form", task + "/complete")) {
            for (String body : path.startsWith(task) ? forms : queries) {
                Response answer = tasklist.call("POST", path, new ObjectMapper().readTree(body.replace('\'', '"')));
                if (answer.status() >= 500) {
                    failures.add(path + " " + body + " " + answer.body());
                }
            }
        }

        assertThat(failures).isEmpty();
    }
}

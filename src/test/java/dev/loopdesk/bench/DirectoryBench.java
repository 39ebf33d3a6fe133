package dev.loopdesk.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loopdesk.standin.GitHubStandIn;
import dev.loopdesk.support.Api;
import dev.loopdesk.support.RunningJar;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Syncs a directory through SCIM as Entra does, at two sizes. Work for each person should not grow with the size. */
class DirectoryBench {

    private static final int GROUPS_OF_A_PERSON = 3;
    private static final int MEMBERS_IN_A_PATCH = 20;

    @Test
    void aDirectoryFourTimesAsLargeCostsFourTimesAsMuch() throws IOException {
        try (var rig = new Rig(new GitHubStandIn(Clock.systemUTC()))) {
            rig.jar = new RunningJar(rig.folder, rig.variables).ready();
            StatementCounts.turnOn(rig.database());
            rig.jar.close();
            rig.jar = new RunningJar(rig.folder, rig.variables).ready();
            rig.setUp();

            sync(rig, "warm", 250, 10);
            sync(rig, "small", 1250, 50);
            sync(rig, "large", 5000, 200);
        }
    }

    /** Every group is mapped, so everyone becomes staff. One more group holds them all. */
    private static void sync(Rig rig, String prefix, int people, int groups) {
        Api directory = rig.api;
        String team =
                directory.post("/admin/groups", "name", prefix).expect(201).at("id");
        IntStream.range(0, groups).forEach(group -> directory
                .post(
                        "/admin/group-mappings",
                        "source",
                        "scim",
                        "outside_group",
                        prefix + group,
                        "role",
                        "staff",
                        "group_id",
                        group == 0 ? team : null)
                .expect(201));
        List<String> ids = new ArrayList<>();
        double[] millis = new double[2];
        StatementCounts counts = StatementCounts.during(rig.database(), people, () -> {
            millis[0] = Load.millis(
                    () -> IntStream.range(0, people).forEach(person -> ids.add(addUser(directory, prefix + person))));
            millis[1] = Load.millis(() -> IntStream.rangeClosed(0, groups)
                    .forEach(group -> addGroup(
                            directory,
                            prefix + group,
                            IntStream.range(0, people)
                                    .filter(person -> group == groups
                                            || Math.floorMod(group - person, groups) < GROUPS_OF_A_PERSON)
                                    .mapToObj(ids::get)
                                    .toList())));
        });
        assertThat(directory.get("/admin/users?role=staff&search=" + prefix).at("total"))
                .isEqualTo("" + people);
        Rig.note(
                "SCIM with %d people and %d groups: %.1f s for people, %.1f s for groups; for each person %.1f ms, %.1f reads, %.1f writes",
                people,
                groups,
                millis[0] / 1000,
                millis[1] / 1000,
                (millis[0] + millis[1]) / people,
                counts.reads(),
                counts.writes());
    }

    private static String addUser(Api directory, String name) {
        directory
                .send("GET", "/scim/v2/Users?filter=userName+eq+%22" + name + "@example.test%22", null)
                .expect(200);
        return directory
                .send(
                        "POST",
                        "/scim/v2/Users",
                        "{\"userName\": \"%1$s@example.test\", \"externalId\": \"%1$s\"}".formatted(name))
                .expect(201)
                .at("id");
    }

    private static void addGroup(Api directory, String name, List<String> members) {
        directory
                .send(
                        "GET",
                        "/scim/v2/Groups?excludedAttributes=members&filter=displayName+eq+%22" + name + "%22",
                        null)
                .expect(200);
        String path = "/scim/v2/Groups/"
                + directory
                        .send("POST", "/scim/v2/Groups", "{\"displayName\": \"%s\"}".formatted(name))
                        .expect(201)
                        .at("id");
        for (int from = 0; from < members.size(); from += MEMBERS_IN_A_PATCH) {
            String values = members.subList(from, Math.min(from + MEMBERS_IN_A_PATCH, members.size())).stream()
                    .map("{\"value\": \"%s\"}"::formatted)
                    .collect(Collectors.joining(","));
            directory
                    .send(
                            "PATCH",
                            path,
                            "{\"Operations\": [{\"op\": \"Add\", \"path\": \"members\", \"value\": [%s]}]}"
                                    .formatted(values))
                    .expect(200);
        }
    }
}

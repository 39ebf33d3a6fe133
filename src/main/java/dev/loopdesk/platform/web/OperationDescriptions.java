package dev.loopdesk.platform.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Adds to each operation who may call it and how it can be refused, and to common fields an example. */
@Component
class OperationDescriptions implements OpenApiCustomizer {

    private static final Map<String, String> AUDIENCES = Map.of(
            "anyone",
            "Anyone",
            "signed-in",
            "Anyone who is signed in",
            "customer",
            "The ticket's customer",
            "staff",
            "Staff",
            "ticket-staff",
            "Staff who may open the ticket, and for reading and replying its customer",
            "manager",
            "Managers and admins",
            "admin",
            "Admins, with the scope admin if by key",
            "super-admin",
            "Super admins",
            "project-key",
            "A project's application");

    /** By the end of a field's name. */
    private static final Map<String, String> EXAMPLES = new TreeMap<>(Map.of(
            "id",
            "01JQ8Z5X4M7N2P3R4S5T6V7W8X",
            "email",
            "customer@example.com",
            "subject",
            "The export is empty",
            "description",
            "It has no rows.",
            "body",
            "Could you try once more?",
            "number",
            "BILL-42",
            "slug",
            "billing",
            "name",
            "Sample",
            "url",
            "https://example.com/",
            "timezone",
            "Europe/Berlin"));

    private final Site site;

    OperationDescriptions(Site site) {
        this.site = site;
    }

    @Override
    @SuppressWarnings("rawtypes")
    public void customise(OpenAPI api) {
        ModelConverters.getInstance().readAll(Problem.class).forEach(api.getComponents()::addSchemas);
        ProblemType.ALL.stream()
                .collect(Collectors.groupingBy(ProblemType::status))
                .forEach((status, types) -> api.getComponents().addResponses("Problem" + status, refusal(types)));
        Map<String, String> audiences = TextTables.read("routes.txt", 3).stream()
                .collect(Collectors.toMap(
                        row -> shape(row.get(1), row.get(2)),
                        row -> row.get(0).replace("*", ""),
                        (first, second) -> first));
        api.getPaths().forEach((path, item) -> item.readOperationsMap()
                .forEach((method, operation) ->
                        describe(operation, method, audiences.getOrDefault(shape(method.name(), path), ""))));
        api.getComponents().addSchemas("JsonNode", new Schema<>().description("Any JSON value"));
        // Swagger's models hold raw types.
        for (Schema<?> schema : api.getComponents().getSchemas().values()) {
            Stream.ofNullable(schema.getProperties())
                    .flatMap(properties -> properties.keySet().stream())
                    .forEach(name -> exemplify(
                            name, requireNonNull(schema.getProperties().get(name))));
        }
    }

    private static void describe(Operation operation, PathItem.HttpMethod method, String audience) {
        boolean reads = method == PathItem.HttpMethod.GET;
        boolean guarded = !audience.equals("anyone");
        operation.addExtension("x-permission", audience);
        if (audience.equals("project-key")) {
            operation.setSecurity(
                    List.of(new SecurityRequirement().addList("projectKey").addList("projectSecret")));
        }
        operation.setDescription(
                (requireNonNullElse(operation.getDescription(), "") + "\n\nFor: " + AUDIENCES.get(audience) + "."
                                + (reads || !guarded || audience.matches(".*admin|project-key")
                                        ? ""
                                        : " A key needs the scope write."))
                        .strip());
        Map.of(
                        400,
                        true,
                        401,
                        guarded || !reads,
                        403,
                        guarded || !reads,
                        404,
                        true,
                        415,
                        operation.getRequestBody() != null,
                        409,
                        !reads || operation.getOperationId().equals("getForgeHealth"),
                        413,
                        operation.getRequestBody() != null,
                        429,
                        true,
                        503,
                        true)
                .forEach((status, possible) -> {
                    if (possible) {
                        operation
                                .getResponses()
                                .addApiResponse(status.toString(), new ApiResponse().$ref("Problem" + status));
                    }
                });
    }

    private ApiResponse refusal(List<ProblemType> types) {
        ProblemType usual = types.get(0);
        var problem = new MediaType()
                .schema(new Schema<>().$ref("Problem"))
                .example(Problem.of(
                        new Refused(HttpStatus.valueOf(usual.status()), usual.code(), usual.meaning()),
                        site,
                        EXAMPLES.get("id")));
        return new ApiResponse()
                .description(types.stream()
                        .map(type -> "`%s`: %s".formatted(type.code(), type.meaning()))
                        .collect(Collectors.joining("\n\n")))
                .content(new Content().addMediaType("application/problem+json", problem))
                .addHeaderObject(
                        RequestIds.HEADER,
                        new Header().description("On every response").schema(new StringSchema()));
    }

    private static void exemplify(String name, Schema<?> field) {
        if ("string".equals(field.getType()) && field.getEnum() == null && field.getExample() == null) {
            Optional.ofNullable(EXAMPLES.get(name.substring(name.lastIndexOf('_') + 1)))
                    .ifPresent(field::setExample);
        }
    }

    private static String shape(String method, String path) {
        return method + " " + path.replaceAll("\\{[^}]*}", "{}");
    }
}

package dev.loopdesk.federation.scim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.paging.Paging;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** SCIM 2.0 (RFC 7643 and 7644), for an admin's API key. */
@RestController
@RequestMapping("/scim/v2")
class ScimApi {

    private static final MediaType SCIM = MediaType.parseMediaType(Scim.MEDIA_TYPE);
    private static final String KINDS = "/{kind:Users|Groups}";

    private final ScimUsers users;
    private final ScimGroups groups;
    private final ObjectMapper json;

    ScimApi(ScimUsers users, ScimGroups groups, ObjectMapper json) {
        this.users = users;
        this.groups = groups;
        this.json = json;
    }

    @GetMapping({KINDS, KINDS + "/"})
    ResponseEntity<JsonNode> list(
            Caller caller,
            @PathVariable String kind,
            @RequestParam(defaultValue = "") String filter,
            @RequestParam(defaultValue = "1") int startIndex,
            @RequestParam(defaultValue = "100") int count,
            @RequestParam(defaultValue = "") String attributes,
            @RequestParam(defaultValue = "") String excludedAttributes) {
        int from = Math.max(startIndex, 1);
        int most = Math.min(Math.max(count, 0), Paging.MAX_SIZE);
        ObjectNode list =
                isUsers(kind) ? users.list(caller, filter, from, most) : groups.list(caller, filter, from, most);
        list.get("Resources").forEach(resource -> narrowed(attributes, excludedAttributes, (ObjectNode) resource));
        return answer(HttpStatus.OK, list);
    }

    @PostMapping({KINDS, KINDS + "/"})
    ResponseEntity<JsonNode> add(Caller caller, @PathVariable String kind, @RequestBody JsonNode given) {
        JsonNode added = isUsers(kind) ? users.add(caller, given) : groups.add(caller, given);
        return ResponseEntity.created(URI.create(added.at("/meta/location").asText()))
                .contentType(SCIM)
                .body(added);
    }

    @GetMapping(KINDS + "/{id}")
    ResponseEntity<JsonNode> show(
            Caller caller,
            @PathVariable String kind,
            @PathVariable String id,
            @RequestParam(defaultValue = "") String attributes,
            @RequestParam(defaultValue = "") String excludedAttributes) {
        return answer(
                HttpStatus.OK,
                narrowed(
                        attributes,
                        excludedAttributes,
                        isUsers(kind) ? users.show(caller, id) : groups.show(caller, id)));
    }

    @PutMapping(KINDS + "/{id}")
    ResponseEntity<JsonNode> replace(
            Caller caller, @PathVariable String kind, @PathVariable String id, @RequestBody JsonNode given) {
        return answer(
                HttpStatus.OK, isUsers(kind) ? users.replace(caller, id, given) : groups.replace(caller, id, given));
    }

    @PatchMapping(KINDS + "/{id}")
    ResponseEntity<JsonNode> patch(
            Caller caller, @PathVariable String kind, @PathVariable String id, @RequestBody JsonNode patch) {
        return answer(HttpStatus.OK, isUsers(kind) ? users.patch(caller, id, patch) : groups.patch(caller, id, patch));
    }

    @DeleteMapping(KINDS + "/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(Caller caller, @PathVariable String kind, @PathVariable String id) {
        if (isUsers(kind)) {
            users.delete(caller, id);
        } else {
            groups.delete(caller, id);
        }
    }

    @GetMapping("/{part:ServiceProviderConfig|ResourceTypes|Schemas}")
    ResponseEntity<JsonNode> describe(@PathVariable String part) throws IOException {
        JsonNode described = description(part);
        return answer(
                HttpStatus.OK,
                described.isArray() ? Scim.list(described.valueStream().toList(), described.size(), 1) : described);
    }

    @GetMapping("/{part:ResourceTypes|Schemas}/{id}")
    ResponseEntity<JsonNode> describeOne(@PathVariable String part, @PathVariable String id) throws IOException {
        return answer(
                HttpStatus.OK,
                description(part)
                        .valueStream()
                        .filter(entry -> entry.path("id").asText().equalsIgnoreCase(id))
                        .findFirst()
                        .orElseThrow(() -> Refused.notFound("schema or resource type")));
    }

    private JsonNode description(String part) throws IOException {
        return json.readTree(new ClassPathResource("scim.json").getContentAsByteArray())
                .get(part);
    }

    /** A part of an attribute, when asked for, brings the whole. */
    private static ObjectNode narrowed(String attributes, String excluded, ObjectNode resource) {
        return resource.remove(resource.propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> !name.matches("id|schemas"))
                .filter(name -> isNamedIn(excluded, name, "")
                        || !(attributes.isBlank() || isNamedIn(attributes, name, "([.:]\\w+)?")))
                .toList());
    }

    private static boolean isNamedIn(String list, String attribute, String suffix) {
        return Stream.of(list.split(",", -1))
                .anyMatch(entry -> entry.strip().matches("(?i)(.*:)?" + Pattern.quote(attribute) + suffix));
    }

    private static boolean isUsers(String kind) {
        return kind.equals("Users");
    }

    private static ResponseEntity<JsonNode> answer(HttpStatus status, JsonNode body) {
        return ResponseEntity.status(status).contentType(SCIM).body(body);
    }
}

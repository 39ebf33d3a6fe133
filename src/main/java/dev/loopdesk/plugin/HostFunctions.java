package dev.loopdesk.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.dylibso.chicory.runtime.HostFunction;
import com.dylibso.chicory.runtime.ImportValues;
import com.dylibso.chicory.runtime.Memory;
import com.dylibso.chicory.wasm.types.FunctionType;
import com.dylibso.chicory.wasm.types.ValType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.http.HttpAnswer;
import dev.loopdesk.platform.http.OutboundHttp;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.jspecify.annotations.Nullable;

/**
 * All that a plugin can call, for one run. Changes to the ticket are only collected here, and made if the run ends
 * well.
 */
final class HostFunctions {

    record Action(Manifest.Permission kind, String first, String second) {}

    static final String MODULE = "loopdesk";
    static final Set<String> NAMES =
            Set.of("get", "log", "add_note", "add_reply", "set_field", "add_tag", "show", "http");

    private static final int LONGEST_TEXT = 400_000;
    private static final int MOST_ACTIONS = 30;
    private static final int MOST_CALLS = 5;
    private static final int LONGEST_LOG = 4000;

    private final Manifest manifest;
    private final ObjectNode input;
    private final OutboundHttp http;
    private final List<Action> actions = new ArrayList<>();
    private final StringBuilder log = new StringBuilder();
    private @Nullable Memory memory;
    private int calls;

    /** {@code input} is the event, with the plugin's settings under "settings". */
    HostFunctions(Manifest manifest, ObjectNode input, OutboundHttp http) {
        this.manifest = manifest;
        this.input = input;
        this.http = http;
    }

    ImportValues imports() {
        return ImportValues.builder()
                .addFunction(
                        new HostFunction(MODULE, "get", type(4), (instance, values) ->
                                new long[] {get(text(values, 0), (int) values[2], (int) values[3])}),
                        taking("log", 1, texts -> write(texts.get(0))),
                        taking("add_note", 1, texts -> ask(Manifest.Permission.NOTE, texts.get(0), "")),
                        taking("add_reply", 1, texts -> ask(Manifest.Permission.REPLY, texts.get(0), "")),
                        taking("add_tag", 1, texts -> ask(Manifest.Permission.TAG, texts.get(0), "")),
                        taking("set_field", 2, texts -> ask(Manifest.Permission.FIELD, texts.get(0), texts.get(1))),
                        taking("show", 2, texts -> ask(Manifest.Permission.PANEL, texts.get(0), texts.get(1))),
                        taking("http", 4, texts -> call(texts.get(0), texts.get(1), texts.get(2), texts.get(3))))
                .build();
    }

    void attach(Memory own) {
        memory = own;
    }

    long pagesAfterGrowing(long by) {
        return (memory == null ? 0 : memory.pages()) + Integer.toUnsignedLong((int) by);
    }

    List<Action> actions() {
        return actions;
    }

    String log() {
        return withoutSecrets(log.toString());
    }

    String withoutSecrets(String text) {
        String masked = text;
        for (Manifest.Setting setting : manifest.configSchema()) {
            String value = input.path("settings").path(setting.key()).asText();
            masked = setting.secret() && !value.isEmpty() ? masked.replace(value, "(secret)") : masked;
        }
        return Text.storable(masked, LONGEST_LOG);
    }

    /** Copies as much as fits of the value at a JSON pointer, and returns its whole length, or -1 if there is none. */
    private int get(String pointer, int to, int room) {
        JsonNode value = input.at(pointer);
        if (value.isMissingNode() || value.isNull()) {
            return -1;
        }
        byte[] bytes = (value.isValueNode() ? value.asText() : value.toString()).getBytes(UTF_8);
        requireNonNull(memory).write(to, Arrays.copyOf(bytes, Math.min(bytes.length, room)));
        return bytes.length;
    }

    private int write(String line) {
        if (log.length() < LONGEST_LOG) {
            log.append(line).append('\n');
        }
        return 0;
    }

    private int ask(Manifest.Permission kind, String first, String second) {
        if (!manifest.permissions().contains(kind)) {
            throw new PluginFailure("It has not declared the permission '%s'.".formatted(kind.key()));
        }
        if (actions.size() == MOST_ACTIONS) {
            throw new PluginFailure("It asked for more than %d changes.".formatted(MOST_ACTIONS));
        }
        actions.add(new Action(kind, first, second));
        return 0;
    }

    /** Returns the status, and puts the answer under "response". */
    private int call(String method, String url, String headers, String body) {
        URI target = URI.create(url);
        if (hosts().noneMatch(host -> host.equalsIgnoreCase(target.getHost())) || !url.matches("(?s)https?://.*")) {
            throw new PluginFailure("It called %s, which it has not declared.".formatted(target.getHost()));
        }
        if (++calls > MOST_CALLS || !method.matches("GET|POST|PUT|PATCH|DELETE")) {
            throw new PluginFailure(
                    "It may make %d calls, with GET, POST, PUT, PATCH or DELETE.".formatted(MOST_CALLS));
        }
        var request = new HttpUriRequestBase(method, target);
        headers.lines()
                .map(line -> line.split(":", 2))
                .filter(parts -> parts.length == 2
                        && parts[0].matches("(?i)(?!host$|content-length$|transfer-encoding$)[\\w-]+"))
                .forEach(parts -> request.addHeader(parts[0], parts[1].strip()));
        request.setEntity(body.isEmpty() ? null : new ByteArrayEntity(body.getBytes(UTF_8), null));
        try {
            HttpAnswer answer = http.send(request, Duration.ofSeconds(5));
            input.putObject("response").put("body", answer.body()).set("json", answer.json());
            return answer.status();
        } catch (IOException e) {
            throw new PluginFailure("%s cannot be reached: %s".formatted(target.getHost(), e.getMessage()));
        }
    }

    private Stream<String> hosts() {
        return manifest.hosts().stream()
                .map(host -> host.startsWith("$")
                        ? input.path("settings")
                                .path(host.substring(1))
                                .asText()
                                .replaceFirst("^https?://([^/:?#@]*).*", "$1")
                        : host);
    }

    /** A function of strings, each of which is passed as an address and a length. */
    private HostFunction taking(String name, int strings, ToIntFunction<List<String>> work) {
        return new HostFunction(MODULE, name, type(2 * strings), (instance, values) -> new long[] {
            work.applyAsInt(IntStream.range(0, strings)
                    .mapToObj(at -> text(values, 2 * at))
                    .toList())
        });
    }

    private String text(long[] values, int at) {
        if (Integer.toUnsignedLong((int) values[at + 1]) > LONGEST_TEXT) {
            throw new PluginFailure("It passed a text of more than 400,000 bytes.");
        }
        return requireNonNull(memory).readString((int) values[at], (int) values[at + 1]);
    }

    private static FunctionType type(int parameters) {
        return FunctionType.of(Collections.nCopies(parameters, ValType.I32), List.of(ValType.I32));
    }
}

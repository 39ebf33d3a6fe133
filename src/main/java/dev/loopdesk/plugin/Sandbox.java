package dev.loopdesk.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.WasmModule;
import com.dylibso.chicory.wasm.types.ExternalType;
import com.dylibso.chicory.wasm.types.MemoryLimits;
import com.dylibso.chicory.wasm.types.OpCode;
import com.dylibso.chicory.wasm.types.UnknownCustomSection;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.files.FileStore;
import dev.loopdesk.platform.web.JsonFaults;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentLruCache;

/** Reads and runs a plugin's file in Chicory's interpreter, which reaches nothing but the functions it is given. */
@Component
class Sandbox {

    private static final int MOST_PAGES = 256;
    private static final long MOST_INSTRUCTIONS = 20_000_000;

    /** The wall-clock limit, which includes HTTP calls. It also ends a run of few but slow instructions. */
    private static final Duration LONGEST = Duration.ofSeconds(15);

    private static final int MOST_LOCALS = 2000;
    private static final int LARGEST_TABLE = 100_000;

    private final ConcurrentLruCache<String, WasmModule> modules = new ConcurrentLruCache<>(8, this::load);

    private final FileStore files;
    private final ObjectMapper json;

    Sandbox(FileStore files, ObjectMapper json) {
        this.files = files;
        this.json = json;
    }

    /** The manifest of a file that can be run here. */
    Manifest inspect(byte[] file) {
        WasmModule module;
        try {
            module = Parser.parse(file);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            throw unfit("This is no valid WebAssembly module: " + Text.storable(String.valueOf(e.getMessage()), 200));
        }
        requireFit(module);
        if (!(module.customSection(Manifest.SECTION) instanceof UnknownCustomSection section)) {
            throw unfit("It has no custom section named " + Manifest.SECTION + ".");
        }
        try {
            return json.readValue(new String(section.bytes(), UTF_8).replace("\0", ""), Manifest.class)
                    .checked();
        } catch (JsonProcessingException e) {
            throw unfit("Its manifest is malformed. " + JsonFaults.explain(e).detail());
        } catch (Refused e) {
            throw unfit("Its manifest is malformed. " + e.detail());
        }
    }

    /** In a fresh instance, so nothing stays from one ticket to the next. */
    void run(Plugin plugin, HostFunctions host) {
        WasmModule module = modules.get(plugin.fileKey());
        MemoryLimits asked = module.memorySection().orElseThrow().getMemory(0).limits();
        long deadline = System.nanoTime() + LONGEST.toNanos();
        long[] instructions = {0};
        try {
            Instance instance = Instance.builder(module)
                    .withStart(false)
                    .withImportValues(host.imports())
                    .withMemoryLimits(
                            new MemoryLimits(asked.initialPages(), Math.min(asked.maximumPages(), MOST_PAGES)))
                    .withUnsafeExecutionListener((instruction, stack) -> {
                        if (++instructions[0] > MOST_INSTRUCTIONS
                                || (instructions[0] % 64 == 0 && System.nanoTime() - deadline > 0)) {
                            throw new PluginFailure("It ran too long.");
                        }
                        if (instruction.opcode() == OpCode.TABLE_GROW) {
                            throw new PluginFailure("It tried to grow a table.");
                        }
                        if (instruction.opcode() == OpCode.MEMORY_GROW
                                && host.pagesAfterGrowing(stack.peek()) > MOST_PAGES) {
                            throw new PluginFailure("It asked for more than 16 MB of memory.");
                        }
                    })
                    .build();
            host.attach(instance.memory());
            long[] result = instance.export("handle").apply();
            if (result != null && result.length > 0 && (int) result[0] != 0) {
                throw new PluginFailure("It returned %d.".formatted((int) result[0]));
            }
        } catch (PluginFailure e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            throw new PluginFailure("It crashed: " + e.getMessage());
        }
    }

    private static void requireFit(WasmModule module) {
        module.importSection().stream()
                .filter(wanted -> wanted.importType() != ExternalType.FUNCTION
                        || !wanted.module().equals(HostFunctions.MODULE)
                        || !HostFunctions.NAMES.contains(wanted.name()))
                .findFirst()
                .ifPresent(wanted -> {
                    throw unfit("It imports %s, which Loopdesk does not offer."
                            .formatted(Text.storable(wanted.module() + "." + wanted.name(), 100)));
                });
        if (IntStream.range(0, module.exportSection().exportCount())
                .noneMatch(at -> module.exportSection().getExport(at).name().equals("handle"))) {
            throw unfit("It exports no function named handle.");
        }
        if (module.memorySection()
                .filter(memory -> memory.memoryCount() == 1
                        && memory.getMemory(0).limits().initialPages() <= MOST_PAGES)
                .isEmpty()) {
            throw unfit("It needs one memory, of at most 16 MB.");
        }
        if (IntStream.range(0, module.tableSection().tableCount())
                                .mapToLong(at -> module.tableSection()
                                        .getTable(at)
                                        .limits()
                                        .min())
                                .sum()
                        > LARGEST_TABLE
                || Stream.of(module.codeSection().functionBodies())
                        .anyMatch(body -> body.localTypes().size() > MOST_LOCALS)) {
            throw unfit("It has more than 100,000 table entries, or a function with more than 2,000 locals.");
        }
    }

    private WasmModule load(String fileKey) {
        try (InputStream file = files.open(fileKey)) {
            return Parser.parse(file.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Refused unfit(String why) {
        return Refused.invalid("file", why);
    }
}

package dev.loopdesk.workflow.models;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.StartupTask;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Deploys the models in the jar, except where an admin's version is the current one. */
@Component
class ShippedModels implements StartupTask {

    private static final List<String> LOCATIONS = List.of("processes/*.bpmn", "processes/*.dmn", "forms/*.form");

    private final Models models;
    private final ResourcePatternResolver resources;

    ShippedModels(Models models, ResourcePatternResolver resources) {
        this.models = models;
        this.resources = resources;
    }

    @Override
    public void prepare() {
        List<Models.File> due = files().stream()
                .filter(file ->
                        isNew(file) && versionsOf(file).stream().limit(1).allMatch(ModelVersion::isShipped))
                .toList();
        if (!due.isEmpty()) {
            models.deploy(ModelVersion.SHIPPED, due);
        }
    }

    /** The files that an upgrade brought, and that an admin's version holds back. */
    List<String> heldBack() {
        return files().stream().filter(this::isNew).map(Models.File::name).toList();
    }

    Models.File file(String name) {
        return files().stream()
                .filter(file -> file.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Refused.notFound("shipped model"));
    }

    private boolean isNew(Models.File file) {
        return versionsOf(file).stream()
                .filter(ModelVersion::isShipped)
                .limit(1)
                .noneMatch(last -> models.fileOf(last).equals(file));
    }

    /** A shipped file is named after its key. */
    private List<ModelVersion> versionsOf(Models.File file) {
        return models.versionsOf(
                ModelKind.ofFile(file.name()).orElseThrow(), StringUtils.stripFilenameExtension(file.name()));
    }

    private List<Models.File> files() {
        List<Models.File> files = new ArrayList<>();
        try {
            for (String location : LOCATIONS) {
                for (Resource model : resources.getResources("classpath:" + location)) {
                    files.add(new Models.File(requireNonNull(model.getFilename()), model.getContentAsByteArray()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return files;
    }
}

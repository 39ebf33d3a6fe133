package dev.loopdesk.workflow.models;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.Text;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.camunda.bpm.engine.impl.context.Context;
import org.camunda.bpm.engine.impl.interceptor.CommandContext;
import org.camunda.bpm.engine.impl.persistence.deploy.Deployer;
import org.camunda.bpm.engine.impl.persistence.entity.DeploymentEntity;
import org.camunda.bpm.engine.impl.persistence.entity.ResourceEntity;
import org.camunda.bpm.engine.rest.exception.InvalidRequestException;
import org.xml.sax.SAXException;

/** Runs inside the engine before anything is deployed, so Modeler and the upload page pass the same check. */
record DeploymentCheck(Set<String> steps, Predicate<String> isBean) implements Deployer {

    private static final int MOST_FAULTS = 10;

    @Override
    public void deploy(DeploymentEntity deployment) {
        // The engine also comes here to load what was deployed long ago.
        if (!deployment.isNew()) {
            return;
        }
        Set<String> forms = new HashSet<>();
        Set<String> decisions = new HashSet<>();
        CommandContext engine = Context.getCommandContext();
        var check = new ModelCheck(
                steps,
                isBean,
                key -> forms.contains(key)
                        || engine.getCamundaFormDefinitionManager().findLatestDefinitionByKey(key) != null,
                key -> decisions.contains(key)
                        || engine.getDecisionDefinitionManager().findLatestDecisionDefinitionByKey(key) != null);
        List<String> faults = new ArrayList<>();
        if (deployment.getTenantId() != null) {
            faults.add("All organizations share the models. Leave the tenant id empty.");
        }
        // Forms and decisions first, since a process may name them.
        for (ModelKind kind : List.of(ModelKind.FORM, ModelKind.DMN, ModelKind.BPMN)) {
            for (ResourceEntity file : deployment.getResources().values()) {
                if (ModelKind.ofFile(file.getName()).equals(Optional.of(kind))) {
                    try {
                        Stream<String> found =
                                switch (kind) {
                                    case FORM -> readForm(file.getBytes(), forms);
                                    case DMN -> readDecisions(ModelXml.parse(file.getBytes()), decisions);
                                    case BPMN -> check.faultsIn(ModelXml.parse(file.getBytes())).stream();
                                };
                        found.forEach(fault -> faults.add(file.getName() + ": " + fault));
                    } catch (SAXException | IOException e) {
                        faults.add("%s cannot be read: %s"
                                .formatted(file.getName(), Text.storable(String.valueOf(e.getMessage()), 200)));
                    }
                }
            }
        }
        if (!faults.isEmpty()) {
            throw new InvalidRequestException(
                    Response.Status.BAD_REQUEST,
                    faults.stream().limit(MOST_FAULTS).collect(Collectors.joining("\n")));
        }
    }

    private static Stream<String> readForm(byte[] content, Set<String> forms) throws IOException {
        String id = new ObjectMapper().readTree(content).path("id").asText("");
        forms.add(id);
        return id.isEmpty() ? Stream.of("The form has no id. Give it one in Modeler.") : Stream.empty();
    }

    private static Stream<String> readDecisions(ModelXml model, Set<String> decisions) {
        model.all("decision").forEach(decision -> decisions.add(decision.attribute("id")));
        return Stream.concat(Stream.of(model), model.all("*").stream())
                .filter(element -> !element.attribute("expressionLanguage").matches("(?i)|juel|.*feel.*"))
                .map(element -> element.label() + " holds a script. Write it in FEEL.");
    }
}

package dev.loopdesk.workflow.models;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.workflow.engine.Engine;
import dev.loopdesk.workflow.engine.ModelNames;
import java.util.Map;
import java.util.stream.Collectors;
import org.camunda.bpm.model.bpmn.instance.FlowNode;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** What reports may know of the engine's history. It checks no permissions. */
@Component
public class StepHistory {

    public record Diagram(String key, String xml, Map<String, String> stepNames) {}

    /** A subquery with a row for each completed wait in a step: ticket_id, process_key, step and minutes. */
    public static final String STAYS = """
select i.business_key_ as ticket_id, i.proc_def_key_ as process_key, a.act_id_ as step, cast(a.duration_ as float) / 60000 as minutes
from act_hi_procinst i join act_hi_actinst a on a.proc_inst_id_ = i.id_
where a.duration_ is not null and a.act_type_ in (
    'userTask', 'receiveTask', 'eventBasedGateway', 'subProcess', 'callActivity', 'intermediateMessageCatch', 'intermediateTimer', 'intermediateConditional')
and (a.duration_ > 0 or a.act_type_ not like 'intermediate%')""";

    private final Engine engine;

    StepHistory(Engine engine) {
        this.engine = engine;
    }

    /** The current version of a ticket process; of the shipped one if none is named. */
    public Diagram diagram(@Nullable String typedKey) {
        String key = StringUtils.hasText(typedKey) ? Text.line(typedKey) : ModelNames.TICKET_PROCESS;
        return engine.call(camunda -> {
            String id = camunda
                    .getRepositoryService()
                    .createProcessDefinitionQuery()
                    .processDefinitionKey(key)
                    .latestVersion()
                    .list()
                    .stream()
                    .filter(found -> ModelNames.isTicketProcess(key))
                    .findFirst()
                    .orElseThrow(() -> Refused.invalid("process_key", "There is no such ticket process."))
                    .getId();
            return new Diagram(
                    key,
                    ProcessPictures.xmlOf(camunda, id),
                    camunda
                            .getRepositoryService()
                            .getBpmnModelInstance(id)
                            .getModelElementsByType(FlowNode.class)
                            .stream()
                            .filter(step -> step.getName() != null)
                            .collect(Collectors.toMap(FlowNode::getId, FlowNode::getName)));
        });
    }
}

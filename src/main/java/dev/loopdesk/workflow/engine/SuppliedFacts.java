package dev.loopdesk.workflow.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.camunda.bpm.engine.impl.persistence.entity.ExecutionEntity;
import org.camunda.bpm.engine.impl.persistence.entity.TaskEntity;
import org.camunda.bpm.engine.impl.persistence.entity.VariableInstanceEntity;
import org.camunda.bpm.engine.impl.persistence.entity.VariableInstanceManager;
import org.camunda.bpm.engine.variable.VariableMap;
import org.camunda.bpm.engine.variable.Variables;
import org.jspecify.annotations.Nullable;

/**
 * Adds the facts that an instance does not store to its variables whenever the engine loads them. They are
 * made from the ticket's row, so expressions, decisions, forms and the engine's API find every name.
 */
final class SuppliedFacts extends VariableInstanceManager {

    private final Function<ExecutionEntity, VariableMap> factsOfTicket;

    SuppliedFacts(Function<ExecutionEntity, VariableMap> factsOfTicket) {
        this.factsOfTicket = factsOfTicket;
    }

    @Override
    public List<VariableInstanceEntity> findVariableInstancesByExecutionIdAndVariableNames(
            String executionId, @Nullable Collection<String> names) {
        return withMissingFacts(
                executionId,
                super.findVariableInstancesByExecutionIdAndVariableNames(executionId, names),
                name -> names == null || names.contains(name),
                false);
    }

    /** Only a migration asks for these, and the new version may name any fact, so all are stored from now on. */
    @Override
    public List<VariableInstanceEntity> findVariableInstancesByProcessInstanceId(String instanceId) {
        return withMissingFacts(
                instanceId, super.findVariableInstancesByProcessInstanceId(instanceId), name -> true, true);
    }

    /** A task that this command has created has no stored variables yet. */
    @Override
    public List<VariableInstanceEntity> findVariableInstancesByTaskId(String taskId) {
        TaskEntity task = getDbEntityManager().getCachedEntity(TaskEntity.class, taskId);
        return task != null && getDbEntityManager().getDbEntityCache().isTransient(task)
                ? List.of()
                : super.findVariableInstancesByTaskId(taskId);
    }

    private List<VariableInstanceEntity> withMissingFacts(
            String executionId, List<VariableInstanceEntity> stored, Predicate<String> wanted, boolean forMigration) {
        ExecutionEntity execution = getDbEntityManager().selectById(ExecutionEntity.class, executionId);
        if (execution == null || !TicketVariables.belongTo(execution)) {
            return stored;
        }
        Set<String> present = stored.stream()
                .filter(variable -> executionId.equals(variable.getVariableScopeId()))
                .map(VariableInstanceEntity::getName)
                .collect(Collectors.toSet());
        Set<String> named = StoredFacts.of(execution.getProcessDefinition()).names();
        List<VariableInstanceEntity> all = new ArrayList<>(stored);
        factsOfTicket.apply(execution).forEach((name, value) -> {
            if (wanted.test(name) && !present.contains(name) && !named.contains(name)) {
                all.add(
                        forMigration
                                ? SuppliedVariable.store(execution, name, Variables.untypedValue(value))
                                : new SuppliedVariable(execution, name, value));
            }
        });
        return all;
    }
}

package dev.loopdesk.workflow.tasks;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.camunda.bpm.engine.AuthorizationService;
import org.camunda.bpm.engine.authorization.Authorization;
import org.camunda.bpm.engine.authorization.Permission;
import org.camunda.bpm.engine.authorization.Permissions;
import org.camunda.bpm.engine.authorization.Resources;
import org.camunda.bpm.engine.delegate.DelegateTask;
import org.camunda.bpm.engine.impl.cfg.auth.DefaultAuthorizationProvider;
import org.camunda.bpm.engine.impl.persistence.entity.AuthorizationEntity;
import org.camunda.bpm.engine.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * A task is open to its assignee, or to its candidates while it has none. The engine's own rule only ever grants, so
 * someone who lost a task would keep it.
 */
final class TaskPermissions {

    /** Enough to claim, hand over and complete a task, but not to set variables at will. */
    static final List<Permission> WORK = List.of(Permissions.READ, Permissions.TASK_WORK, Permissions.TASK_ASSIGN);

    private record Holder(@Nullable String userId, @Nullable String groupId) {}

    private TaskPermissions() {}

    /** For a new task, which has no grants yet. */
    static void grant(DelegateTask task) {
        holdersOf(task).forEach(holder -> grant(task, holder));
    }

    static void correct(DelegateTask task) {
        Set<Holder> missing = new HashSet<>(holdersOf(task));
        AuthorizationService grants = task.getProcessEngine().getAuthorizationService();
        for (Authorization grant : grants.createAuthorizationQuery()
                .resourceType(Resources.TASK)
                .resourceId(task.getId())
                .list()) {
            if (!missing.remove(new Holder(grant.getUserId(), grant.getGroupId()))) {
                grants.deleteAuthorization(grant.getId());
            }
        }
        missing.forEach(holder -> grant(task, holder));
    }

    private static Set<Holder> holdersOf(DelegateTask task) {
        return task.getAssignee() != null
                ? Set.of(new Holder(task.getAssignee(), null))
                : task.getCandidates().stream()
                        .map(link -> new Holder(link.getUserId(), link.getGroupId()))
                        .collect(Collectors.toSet());
    }

    private static void grant(DelegateTask task, Holder holder) {
        AuthorizationService grants = task.getProcessEngine().getAuthorizationService();
        Authorization grant = grants.createNewAuthorization(Authorization.AUTH_TYPE_GRANT);
        grant.setUserId(holder.userId());
        grant.setGroupId(holder.groupId());
        grant.setResource(Resources.TASK);
        grant.setResourceId(task.getId());
        WORK.forEach(grant::addPermission);
        grants.saveAuthorization(grant);
    }

    /** Turns the engine's own grants on tasks off. */
    static final class NoneByDefault extends DefaultAuthorizationProvider {

        @Override
        protected AuthorizationEntity[] createOrUpdateAuthorizations(
                Task task, @Nullable String groupId, @Nullable String userId) {
            return new AuthorizationEntity[0];
        }
    }
}

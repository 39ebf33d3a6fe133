package dev.loopdesk.workflow.tasks;

import dev.loopdesk.platform.database.QueryPlans;
import java.util.List;
import org.camunda.bpm.engine.authorization.Authorization;
import org.camunda.bpm.engine.authorization.Permissions;
import org.camunda.bpm.engine.authorization.Resources;
import org.camunda.bpm.engine.impl.TaskQueryImpl;
import org.camunda.bpm.engine.impl.db.AuthorizationCheck;
import org.camunda.bpm.engine.impl.interceptor.Session;
import org.camunda.bpm.engine.impl.interceptor.SessionFactory;
import org.camunda.bpm.engine.impl.persistence.entity.AuthorizationManager;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Tasklist's lists fast. The engine authorizes a list by joining every task to every grant, in a way that rules
 * out a hash join. Where {@link TaskPermissions} makes that join pass for every row, it is left out; the tenant is
 * still checked.
 */
record TaskLists(QueryPlans plans) implements SessionFactory {

    @Override
    public Class<?> getSessionType() {
        return AuthorizationManager.class;
    }

    @Override
    public Session openSession() {
        return new AuthorizationManager() {
            @Override
            public void configureTaskQuery(TaskQueryImpl query) {
                super.configureTaskQuery(query);
                if (query.getAuthCheck().isAuthorizationCheckEnabled()) {
                    plans.forceCustomPlans();
                    if (asksOnlyForOwnTasks(query, query.getAuthCheck().getAuthUserId())
                            || isAuthorized(Permissions.READ, Resources.TASK, Authorization.ANY)) {
                        query.setAuthCheck(new AuthorizationCheck());
                    }
                }
            }

            /** The engine would first read all grants, to leave out the groups that have none. */
            @Override
            public List<String> filterAuthenticatedGroupIds(@Nullable List<String> ids) {
                return ids == null ? List.of() : ids;
            }
        };
    }

    /** A query's other conditions, including its "or" parts, can only narrow this, so they need no check. */
    private static boolean asksOnlyForOwnTasks(TaskQueryImpl query, String userId) {
        return userId.equals(query.getAssignee())
                || (userId.equals(query.getCandidateUser())
                        && query.getCandidateGroup() == null
                        && query.getCandidateGroupsInternal() == null
                        && query.getCandidateGroupLike() == null
                        && !query.isIncludeAssignedTasks());
    }
}

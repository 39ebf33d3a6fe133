package dev.loopdesk.workflow.tasks;

import dev.loopdesk.platform.database.QueryPlans;
import dev.loopdesk.workflow.engine.ManagerFactory;
import org.camunda.bpm.engine.spring.SpringProcessEngineConfiguration;
import org.camunda.bpm.spring.boot.starter.util.SpringBootProcessEnginePlugin;
import org.springframework.stereotype.Component;

/** Gives the engine our task permissions, forms and listeners. */
@Component
class TasksPlugin extends SpringBootProcessEnginePlugin {

    private final TaskEvents events;
    private final TaskForms forms;
    private final QueryPlans plans;

    TasksPlugin(TaskEvents events, TaskForms forms, QueryPlans plans) {
        this.events = events;
        this.forms = forms;
        this.plans = plans;
    }

    @Override
    public void preInit(SpringProcessEngineConfiguration engine) {
        engine.setResourceAuthorizationProvider(new TaskPermissions.NoneByDefault());
        ManagerFactory.addTo(engine, new TaskLists(plans));
        engine.setFormService(forms.formService());
        engine.setTaskService(forms.taskService());
        engine.getCustomPostBPMNParseListeners().add(events.onEveryUserTask());
    }
}

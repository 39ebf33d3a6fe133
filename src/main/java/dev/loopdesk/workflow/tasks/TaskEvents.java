package dev.loopdesk.workflow.tasks;

import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.ticket.TaskWork;
import dev.loopdesk.workflow.engine.Engine;
import dev.loopdesk.workflow.engine.ModelNames;
import java.util.Optional;
import java.util.stream.Stream;
import org.camunda.bpm.engine.BadUserRequestException;
import org.camunda.bpm.engine.delegate.DelegateTask;
import org.camunda.bpm.engine.delegate.TaskListener;
import org.camunda.bpm.engine.impl.bpmn.behavior.UserTaskActivityBehavior;
import org.camunda.bpm.engine.impl.bpmn.parser.AbstractBpmnParseListener;
import org.camunda.bpm.engine.impl.bpmn.parser.BpmnParseListener;
import org.camunda.bpm.engine.impl.persistence.entity.TaskEntity;
import org.camunda.bpm.engine.impl.pvm.process.ActivityImpl;
import org.camunda.bpm.engine.impl.pvm.process.ScopeImpl;
import org.camunda.bpm.engine.impl.task.TaskDefinition;
import org.camunda.bpm.engine.impl.util.xml.Element;
import org.springframework.stereotype.Component;

/** Listens to every user task of every model, so that one an admin adds behaves like the shipped ones. */
@Component
class TaskEvents implements TaskListener {

    private final Engine engine;
    private final ProcessUpdater processUpdater;
    private final TaskWork work;
    private final People people;

    TaskEvents(Engine engine, ProcessUpdater processUpdater, TaskWork work, People people) {
        this.engine = engine;
        this.processUpdater = processUpdater;
        this.work = work;
        this.people = people;
    }

    BpmnParseListener onEveryUserTask() {
        return new AbstractBpmnParseListener() {
            @Override
            public void parseUserTask(Element element, ScopeImpl scope, ActivityImpl activity) {
                TaskDefinition task = ((UserTaskActivityBehavior) activity.getActivityBehavior()).getTaskDefinition();
                Stream.of(EVENTNAME_CREATE, EVENTNAME_ASSIGNMENT, EVENTNAME_UPDATE)
                        .forEach(event -> task.addBuiltInTaskListener(event, TaskEvents.this));
            }
        };
    }

    @Override
    public void notify(DelegateTask task) {
        String ticketId = task.getExecution().getProcessBusinessKey();
        if (ticketId == null) {
            return;
        }
        Optional<Caller> driver = engine.externalCaller();
        if (task.getEventName().equals(EVENTNAME_CREATE)) {
            create((TaskEntity) task, ticketId);
        } else if (driver.isPresent()) {
            processUpdater.refresh(ticketId);
        }
        if (task.getEventName().equals(EVENTNAME_ASSIGNMENT)) {
            driver.ifPresent(caller -> assign(caller, ticketId, task));
        }
    }

    private void create(TaskEntity task, String ticketId) {
        processUpdater.prepare(task, ticketId);
        // The model's own listeners come after this one, and may change who the task is for.
        if (task.getTaskDefinition().getTaskListeners().containsKey(EVENTNAME_CREATE)) {
            processUpdater.refresh(ticketId);
        }
    }

    /** Claiming the work in Tasklist is assigning the ticket. */
    private void assign(Caller caller, String ticketId, DelegateTask task) {
        String assignee = task.getAssignee();
        if (assignee != null
                && people.withId(assignee).filter(Person::worksTickets).isEmpty()) {
            throw new BadUserRequestException("Only an active member of staff can be assigned.");
        }
        if (ModelNames.isWork(task.getTaskDefinitionKey())) {
            work.assign(caller, ticketId, assignee);
        }
    }
}

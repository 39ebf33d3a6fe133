package dev.loopdesk.workflow.steps;

import dev.loopdesk.forge.IssueBacklog;
import dev.loopdesk.forge.IssueSync;
import dev.loopdesk.forge.IssueWork;
import dev.loopdesk.forge.client.ForgeRefused;
import dev.loopdesk.forge.client.ForgeUnavailable;
import dev.loopdesk.workflow.engine.ModelNames;
import org.camunda.bpm.engine.delegate.BpmnError;
import org.camunda.bpm.engine.delegate.JavaDelegate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The steps that concern a ticket's issue. Only {@link #calling} ones reach the network. */
@Configuration(proxyBeanMethods = false)
class IssueDelegates {

    private final IssueBacklog backlog;
    private final IssueSync sync;

    IssueDelegates(IssueBacklog backlog, IssueSync sync) {
        this.backlog = backlog;
        this.sync = sync;
    }

    @Bean
    JavaDelegate requestIssue() {
        return Step.outward(step -> backlog.requestIssue(step.ticketId()));
    }

    @Bean
    JavaDelegate requestIssueState() {
        return Step.outward(step -> backlog.alignState(step.ticketId()));
    }

    @Bean
    JavaDelegate findIssueWork() {
        return Step.of(step -> step.set(
                ModelNames.ISSUE_WORK, backlog.nextWork(step.ticketId()).key()));
    }

    @Bean
    JavaDelegate resumeIssueSync() {
        return Step.of(step -> backlog.resume(step.ticketId()));
    }

    @Bean
    JavaDelegate dropIssueWork() {
        return Step.of(step -> backlog.giveUp(step.ticketId()));
    }

    @Bean
    JavaDelegate createIssue() {
        return calling(IssueWork.CREATE);
    }

    @Bean
    JavaDelegate pushComment() {
        return calling(IssueWork.COMMENT);
    }

    @Bean
    JavaDelegate pushIssueFields() {
        return calling(IssueWork.FIELDS);
    }

    @Bean
    JavaDelegate pushIssueState() {
        return calling(IssueWork.STATE);
    }

    /** Turns the two ways a forge can fail into the two errors that the model catches. */
    private JavaDelegate calling(IssueWork work) {
        return Step.of(step -> {
            try {
                sync.perform(work, step.ticketId());
            } catch (ForgeUnavailable e) {
                step.set(ModelNames.RETRY_AT, sync.waitOut(step.ticketId(), e));
                throw new BpmnError(ModelNames.FORGE_UNAVAILABLE, e.problem());
            } catch (ForgeRefused e) {
                step.set(ModelNames.FIRST_TO_STOP, sync.stop(step.ticketId(), e));
                throw new BpmnError(ModelNames.FORGE_REFUSED, e.problem());
            }
        });
    }
}

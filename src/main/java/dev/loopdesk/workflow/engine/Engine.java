package dev.loopdesk.workflow.engine;

import dev.loopdesk.platform.Caller;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.camunda.bpm.engine.IdentityService;
import org.camunda.bpm.engine.OptimisticLockingException;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.context.ProcessEngineContext;
import org.camunda.bpm.engine.impl.cfg.ProcessEngineConfigurationImpl;
import org.camunda.bpm.engine.impl.identity.Authentication;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.stereotype.Component;

/** Calls the engine as Loopdesk itself, whose services have already checked the caller's rights. */
@Component
public class Engine {

    private final ObjectProvider<ProcessEngine> engine;

    // The engine is built from beans that call it, so it is looked up late.
    Engine(ObjectProvider<ProcessEngine> engine) {
        this.engine = engine;
    }

    public <T> T call(Function<ProcessEngine, T> command) {
        // An engine command further up this thread may belong to another transaction.
        ProcessEngineContext.requiresNew();
        try {
            return asLoopdesk(command);
        } finally {
            ProcessEngineContext.clear();
        }
    }

    /** From inside an engine command, whose unwritten changes the calls then see. */
    void runInThisCommand(Consumer<ProcessEngine> calls) {
        asLoopdesk(camunda -> {
            calls.accept(camunda);
            return true;
        });
    }

    public void run(Consumer<ProcessEngine> command) {
        call(processEngine -> {
            command.accept(processEngine);
            return true;
        });
    }

    /** Several calls as one command, which reads each row once and writes at its end. */
    public <T> T callAsOne(Function<ProcessEngine, T> calls) {
        return call(camunda -> ((ProcessEngineConfigurationImpl) camunda.getProcessEngineConfiguration())
                .getCommandExecutorTxRequired()
                .execute(context -> calls.apply(camunda)));
    }

    public void runAsOne(Consumer<ProcessEngine> calls) {
        callAsOne(camunda -> {
            calls.accept(camunda);
            return true;
        });
    }

    /** The user who is calling the engine through Tasklist, Cockpit or its REST API. Empty when Loopdesk itself is. */
    public Optional<Caller> externalCaller() {
        return Caller.current()
                .filter(caller -> engine.getObject().getIdentityService().getCurrentAuthentication() != null);
    }

    private <T> T asLoopdesk(Function<ProcessEngine, T> command) {
        IdentityService identities = engine.getObject().getIdentityService();
        Authentication signedIn = identities.getCurrentAuthentication();
        identities.clearAuthentication();
        try {
            return command.apply(engine.getObject());
        } catch (OptimisticLockingException e) {
            throw new OptimisticLockingFailureException("The process moved on meanwhile", e);
        } finally {
            identities.setAuthentication(signedIn);
        }
    }
}

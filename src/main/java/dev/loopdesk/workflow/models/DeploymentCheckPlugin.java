package dev.loopdesk.workflow.models;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.camunda.bpm.engine.delegate.JavaDelegate;
import org.camunda.bpm.engine.spring.SpringProcessEngineConfiguration;
import org.camunda.bpm.spring.boot.starter.util.SpringBootProcessEnginePlugin;
import org.springframework.context.ApplicationContext;
import org.springframework.stereotype.Component;

/** Has the engine run {@link DeploymentCheck} before it deploys anything. */
@Component
class DeploymentCheckPlugin extends SpringBootProcessEnginePlugin {

    private final ApplicationContext context;

    DeploymentCheckPlugin(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public void preInit(SpringProcessEngineConfiguration engine) {
        Set<String> steps = Set.of(context.getBeanNamesForType(JavaDelegate.class));
        engine.setCustomPreDeployers(new ArrayList<>(List.of(new DeploymentCheck(steps, context::containsBean))));
    }
}

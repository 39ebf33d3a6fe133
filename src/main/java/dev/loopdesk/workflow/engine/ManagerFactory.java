package dev.loopdesk.workflow.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.camunda.bpm.engine.impl.cfg.ProcessEngineConfigurationImpl;
import org.camunda.bpm.engine.impl.interceptor.Session;
import org.camunda.bpm.engine.impl.interceptor.SessionFactory;

/** Puts a subclass in the place of one of the managers through which the engine reaches its tables. */
public record ManagerFactory<T extends Session>(Class<T> getSessionType, Supplier<T> subclass)
        implements SessionFactory {

    @Override
    public Session openSession() {
        return subclass.get();
    }

    public static void addTo(ProcessEngineConfigurationImpl engine, SessionFactory... factories) {
        if (engine.getCustomSessionFactories() == null) {
            engine.setCustomSessionFactories(new ArrayList<>());
        }
        engine.getCustomSessionFactories().addAll(List.of(factories));
    }
}

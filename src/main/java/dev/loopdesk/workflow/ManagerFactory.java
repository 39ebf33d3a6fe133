package dev.loopdesk.workflow;
import java.util.function.Supplier;
import org.camunda.bpm.engine.impl.interceptor.SessionFactory;
import org.camunda.bpm.engine.impl.interceptor.Session;

/** Puts a subclass in the place of one of the managers through which the engine reaches its tables. */
record ManagerFactory<T extends Session>(Class<T> getSessionType, Supplier<T> subclass) implements SessionFactory {

    @Override
    public Session openSession() {
        return subclass.get();
    }
}

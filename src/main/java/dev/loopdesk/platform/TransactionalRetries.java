package dev.loopdesk.platform;

import java.lang.reflect.Method;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Role;
import org.springframework.core.Ordered;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;

/** Runs every {@code @Transactional} method again from the start when it collided with another transaction. */
@Component
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
class TransactionalRetries extends StaticMethodMatcherPointcutAdvisor {

    private final TransactionAttributeSource annotations = new AnnotationTransactionAttributeSource(false);

    TransactionalRetries() {
        super((MethodInterceptor) call -> ConflictRetry.<@Nullable Object, Throwable>call(
                () -> ((ProxyMethodInvocation) call).invocableClone().proceed()));
        // Around the transaction, whose commit is where most collisions show.
        setOrder(Ordered.LOWEST_PRECEDENCE - 1);
    }

    @Override
    public boolean matches(Method method, Class<?> type) {
        if (!method.getDeclaringClass().getName().startsWith("dev.loopdesk.")) {
            return false;
        }
        TransactionAttribute wanted = annotations.getTransactionAttribute(method, type);
        return wanted != null && wanted.getPropagationBehavior() == TransactionDefinition.PROPAGATION_REQUIRED;
    }
}

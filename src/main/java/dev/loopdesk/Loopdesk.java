package dev.loopdesk;

import dev.loopdesk.operations.Commands;
import dev.loopdesk.platform.Install;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TimeZone;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

@SpringBootApplication
@EnableJpaRepositories(considerNestedRepositories = true)
public class Loopdesk {

    static {
        // The engine stores timers without a zone, so a zone with daylight saving time would shift some by an hour.
        TimeZone.setDefault(TimeZone.getTimeZone(ZoneOffset.UTC));
        // Limits XML depth for every parser, those inside libraries too. Deeper XML would overflow the stack.
        System.setProperty("jdk.xml.maxElementDepth", "100");
    }

    public static void main(String[] args) {
        var install = new Install(new StandardEnvironment());
        if (args.length > 0 && !args[0].startsWith("--")) {
            LoggingSystem.get(Loopdesk.class.getClassLoader()).setLogLevel(null, LogLevel.ERROR);
            System.exit(new Commands(install, System.out).run(List.of(args)));
        }
        if (install.text("LOG_FORMAT").filter("json"::equalsIgnoreCase).isPresent()) {
            System.setProperty("logging.structured.format.console", "ecs");
        }
        SpringApplication.run(Loopdesk.class, args);
    }
}

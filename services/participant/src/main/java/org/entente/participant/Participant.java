package org.entente.participant;

import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.annotation.ComponentScan;

/**
 * The Spring application. It imports only the auto-configurations listed for it in {@code META-INF/spring}, which
 * shortens the start and leaves no actuator endpoint to be switched on by accident.
 */
@SpringBootConfiguration(proxyBeanMethods = false)
@ImportAutoConfiguration
@ComponentScan
@ConfigurationPropertiesScan
public class Participant {}

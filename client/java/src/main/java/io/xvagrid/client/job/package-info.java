/**
 * Builders for the jobs and trades that are met most. They give the ordinary messages of {@code io.xvagrid.v1}, and each
 * has {@code customize} for the fields that it has no method for. The grid checks a job when it is submitted. No builder
 * is thread-safe.
 */
package io.xvagrid.client.job;

<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="numspec">
{% for suite, tests in suites | items %}
  <testsuite name="{{ suite }}" tests="{{ tests | length }}" errors="0"
      failures="{{ tests | selectattr("element", "eq", "failure") | list | length }}"
      skipped="{{ tests | selectattr("element", "eq", "skipped") | list | length }}">
  {% for test in tests %}
    {% if test.element %}
    <testcase classname="{{ suite }}" name="{{ test.name }}">
      <{{ test.element }} message="{{ test.message }}"/>
    </testcase>
    {% else %}
    <testcase classname="{{ suite }}" name="{{ test.name }}"/>
    {% endif %}
  {% endfor %}
  </testsuite>
{% endfor %}
</testsuites>

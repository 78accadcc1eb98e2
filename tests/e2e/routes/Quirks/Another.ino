char fromOtherTab()
{
    return 't';
}

void keepTime()
{
    time = millis();
    delay(3600000);
    while (millis() - time < 3601000) {
    }
    Serial.println(millis() - time);
}

void countClick()
{
    clicks++;
}

void readButtons()
{
    pinMode(2, INPUT_PULLUP);
    pinMode(9, INPUT_PULLUP);
    attachInterrupt(digitalPinToInterrupt(2), countClick, FALLING);
    Serial.println(String(digitalRead(2)) + digitalRead(A0) + digitalRead(9) + clicks);
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
    {
        while (digitalRead(2) == HIGH) {
        }
        delay(20);
        Serial.println(clicks);
    }
    delay(30);
    Serial.println(String(digitalRead(2)) + digitalRead(A0) + digitalRead(9) + clicks);
    exit(0);
}

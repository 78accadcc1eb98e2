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
    while (digitalRead(2) == HIGH) {
    }
    delay(50);
    Serial.println(String(digitalRead(2)) + digitalRead(A0) + digitalRead(9) + clicks);
    exit(0);
}

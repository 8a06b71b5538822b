package org.entente.svm.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class IdentifiersTest {
    @Test
    void namesOfPeopleAndRecordsAreKnownInTheirUsualSpellings() {
        assertThat(list("id|ID|patient_nbr|patientunitstayid|SUBJECT_ID|hadm_id|Fallnummer|Pat.-Nr.|PassengerId|MRN"
                        + "|Record ID|encounter_id|visit_occurrence_id|USUBJID|Account #|Kundennummer|id_paciente|ssn"
                        + "|patient_name|Name|firstName|Nachname|Prénom|E-Mail|email_address|phone|Phone2|Straße"
                        + "|home_address|address_line_1|medical record number|NHS Number|person_source_value|uuid"))
                .allMatch(Identifiers::namedLikeOne);
    }

    @Test
    void codesCountsAndWordsThatEndInIdAreNotIdentifiers() {
        assertThat(list("condition_concept_id|diagnosis_code|drug_name|country_name|site_id|zip|fluid|lipid|thyroid"
                        + "|covid|paid|valid|admission_type_id|discharge_disposition_id|num_visits|number_inpatient"
                        + "|visit_number|has_phone|PhoneService|email_opt_in|years_at_address|rainfall|account_type"
                        + "|patient_age|hospital_id|hospital_name|uric_acid|no|case|opioid|FLAG_PHONE"))
                .noneMatch(Identifiers::namedLikeOne);
    }

    @Test
    void shapesOfIdentifiersAreToldFromThoseOfCodes() {
        assertThat(list("3f2b8c1e-52a4-4d0e-9a57-3f1c2d8e6b90|9e107d9d372bb6826bd81d3542a419d6|6175550100|MRN7000001"
                        + "|PAT-0012|P-0012|a@example.org|(617) 555-0100|+41 44 668 18 00|030 1234567|078-05-1120"))
                .allMatch(Identifiers::shapedLikeOne);
        assertThat(list("E11.65|I25110|S72001A|V58|250.10|0389|2345-7|A10BA02|2024-01-31|01/02/2024|20240131|02139"
                        + "|02139-4307|SW1A 1AA|D-80331|44054006|rs4988235|202401311030|male|COVID19|Jan2020"))
                .noneMatch(Identifiers::shapedLikeOne);
    }

    @Test
    void aSentenceFromARowIsToldFromAQuestionOrALongLabel() {
        assertThat(list("Patient reports chest pain since Monday|call the ward today about your new tablets"
                        + "|Seen by Dr. Meier on the ward|Reach the daughter on 617-555-0100"))
                .allMatch(Identifiers::freeText);
        assertThat(list("age|Body mass index|Over the last 2 weeks, how often have you felt down?"
                        + "|Which of these do you take (choice=Aspirin)|I feel tense or wound up most of the time."
                        + "|number of times pregnant in the last five years"))
                .noneMatch(Identifiers::freeText);
    }

    private static List<String> list(String items) {
        return List.of(items.split("\\|"));
    }
}

using static Rookery.Cli.Tests.NewUser;

namespace Rookery.Cli.Tests;

/// <summary>Other wordings, layouts and languages of the tables in <see cref="MeaningCaseTests"/>.</summary>
public class MeaningKindTests
{
    private const string One = "2001=410", WithSe = "2001=410~20", Two = "A 2001=410; B 2001=200";

    [Theory]
    [InlineData("Year,Non-pups,Pups born / 2001,1230,410", One)]
    [InlineData("Year,Adult females,Live pups / 2001,1230,410", One)]
    [InlineData("Jahr;Alttiere;Jungtiere / 2001;1230;410", One)]
    [InlineData("Année;Femelles;Nouveau-nés / 2001;1230;410", One)]
    [InlineData("Año;Machos;Hembras;Crías / 2001;40;1230;410", One)]
    [InlineData("År;Voksne;Unger / 2001;1230;410", One)]
    [InlineData("year,pups,dead pups / 2001,410,12", One)]
    [InlineData("year,whitecoats,moulted,total pups / 2001,300,110,410", One)]
    [InlineData("year,site,n_adults,n_pups / 2001,A,1230,410", One)]
    [InlineData("year,site,adult count,pup count / 2001,A,1230,410", One)]
    [InlineData("year,colony,pup mass,pup count / 2001,A,12.5,410", One)]
    [InlineData("year,n,average,SE / 2001,3,410,20", WithSe)]
    [InlineData("year,site,mean count,n,sd / 2001,A,410,3,20", WithSe)]
    [InlineData("year,n counts,mean pups,se / 2001,3,410,20", WithSe)]
    [InlineData("year,adults,se,pups,se / 2001,1230,99,410,20", WithSe)]
    [InlineData("year,pups,se,adults,se / 2001,410,20,1230,99", WithSe)]
    [InlineData("year,adults,adults_se,pups / 2001,1230,99,410", One)]
    [InlineData("year,adults,se,pups / 2001,1230,99,410", One)]
    [InlineData("year,site,pups,weight,weight_sd / 2001,A,410,14,2", One)]
    [InlineData("year,site,pups,pups_se,adults,adults_se / 2001,A,410,20,1230,99", WithSe)]
    [InlineData("year,A pups,A adults,B pups,B adults / 2001,410,1230,200,600", Two)]
    [InlineData("year,A,,B, / ,adults,pups,adults,pups / 2001,1230,410,600,200", Two)]
    [InlineData("Rok;Dorosłe;Szczenięta / 2001;1230;410", One)]
    [InlineData("year,site,max count / 2001,A,410", One)]
    [InlineData("year,A mean,A sd,A n,B mean,B sd,B n / 2001,410,20,3,200,9,3", "A 2001=410~20; B 2001=200~9")]
    [InlineData("year,pups_mean,pups_sd,pups_n / 2001,410,20,3", WithSe)]
    [InlineData("year,site,stat,value / 2001,A,mean,410 / 2001,A,sd,20 / 2001,A,n,3", WithSe)]
    [InlineData(",2001,2002 / mean,410,432 / sd,20,20 / n,3,4", "2001=410~20 2002=432~20")]
    [InlineData("site,2001 pups,2001 adults,2002 pups,2002 adults / A,410,1230,432,1300", "2001=410 2002=432")]
    [InlineData("year,Bull Rock,Cow Head,Ice Bay / 2001,410,200,100", "Bull Rock 2001=410; Cow Head 2001=200; Ice Bay 2001=100")]
    [InlineData("year,Thousand Islands,Area 1000 / 2001,410,200", "Area 1000 2001=200; Thousand Islands 2001=410")]
    [InlineData("year,Lower Bay,Upper Bay / 2001,410,200", "Lower Bay 2001=410; Upper Bay 2001=200")]
    public void The_pups_are_found_among_other_columns(string table, string surveys) =>
        Assert.Equal(surveys, Types(table).Surveys);

    [Theory]
    [InlineData("year,pups (x1000),se / 2001,41.5,2.5")]
    [InlineData("year,pups (x 1000),se / 2001,41.5,2500")]
    [InlineData("year,pups,se (thousands) / 2001,41.5,2.5")]
    [InlineData("year,pups,se (thousands) / 2001,41500,2.5")]
    [InlineData("year,Pups ('000s),SE / 2001,41.5,2.5")]
    [InlineData("year,\"pups (x 1,000)\",SE / 2001,41.5,2.5")]
    [InlineData("year,Thousands of pups,SE / 2001,41.5,2.5")]
    [InlineData("year,pups_thousands,se / 2001,41.5,2.5")]
    [InlineData("year,pups (x10^4),se / 2001,4.15,0.25")]
    [InlineData("year,pups/1000,se / 2001,41.5,2.5")]
    [InlineData("Pups (thousands),2001,2002 / A,41.5, / A SE,2.5,")]
    [InlineData("year,pups (10^3),se / 2001,41.5,2.5")]
    [InlineData("year,pups (millions),se / 2001,0.0415,0.0025")]
    [InlineData("Jahr;Welpen (in Tsd.);SE / 2001;41,5;2,5")]
    [InlineData("Année;Chiots (en milliers);Erreur type / 2001;41,5;2,5")]
    [InlineData("year,pups,se / ,(thousands),(thousands) / 2001,41.5,2.5")]
    [InlineData("region,2001,2002 / A (thousands),41.5, / A SE,2.5,")]
    [InlineData("year,pups,se / 2001,41.5,2.5", "+data.pups.units = \"thousands\"")]
    [InlineData("year,pups (thousands),se / 2001,41.5,2.5", "+data.pups.units = 1000")]
    public void An_estimate_and_its_SE_get_their_units(string table, params string[] remedies) =>
        Assert.Equal("2001=41500~2500", Types(table, remedies).Surveys);

    [Theory]
    [InlineData("year,pups (thousands),se / 2001,41.5,70", "2001=41500~70", "data.pups.se_units = \"ones\"")]
    [InlineData("year,pups,adults,se / 2001,410,1230,20", WithSe, "data.pups.columns.se = \"se\"")]
    [InlineData("year,pups,adults,se / 2001,410,1230,99", One, "data.pups.ignore = \"se\"")]
    [InlineData("year,mean,sd,count / 2001,410,20,3", WithSe, "data.pups.columns.estimate = \"mean\"")]
    [InlineData("year,index,sd,n / 2001,410,20,3", WithSe, "data.pups.columns.estimate = \"index\"")]
    [InlineData("year,A,B,n / 2001,410,200,3", Two, "data.pups.ignore = \"n\"")]
    [InlineData("year,A,B,adults / 2001,410,200,3000", Two, "data.pups.ignore = \"adults\"")]
    [InlineData("year,bulls,cows,blackcoats / 2001,41,430,410", One, "data.pups.columns.estimate = \"blackcoats\"")]
    [InlineData("year,haulout,total pups / 2001,1230,410", One, "data.pups.columns.estimate = \"total pups\"")]
    [InlineData("year,live pups,dead pups / 2001,400,10", One, "data.pups.columns.estimate = [\"live pups\", \"dead pups\"]")]
    [InlineData("year,site,male pups,female pups / 2001,A,200,210", One,
        "data.pups.columns.estimate = [\"male pups\", \"female pups\"]")]
    [InlineData("year,raw count,corrected count / 2001,400,410", One, "data.pups.columns.estimate = \"corrected count\"")]
    [InlineData("year,pups ground,pups aerial / 2001,400,410", One, "data.pups.columns.estimate = \"pups aerial\"")]
    [InlineData("year,Nov,Dec,Jan / 2001,110,410,215", One, "data.pups.per_season = \"max\"")]
    [InlineData("year,site,count1,count2 / 2001,A,110,410 / 2001,B,200,", Two, "data.pups.per_season = \"max\"")]
    [InlineData("year,site,season,count / 2001,A,moult,1230 / 2001,A,breeding,410", One, "data.pups.rows.season = \"breeding\"")]
    [InlineData("year,site,variable,value / 2001,A,pups,410 / 2001,A,adults,1230 / 2001,A,pups_se,20", WithSe,
        "data.pups.rows.variable = [\"pups\", \"pups_se\"]")]
    [InlineData("Region,Site,2001,2002 / A,x,300, / ,y,110, / B,z,200,", Two, "data.pups.fill_down = \"Region\"",
        "data.pups.sum_over = \"Site\"")]
    [InlineData("year,region,pups / 2001,A,410 / ,B,200", Two, "data.pups.fill_down = \"year\"")]
    [InlineData("year,Bull,Dursey / 2001,410,200", "Bull 2001=410; Dursey 2001=200", "data.regions = [\"Bull\", \"Dursey\"]")]
    [InlineData("year,class,count / 2001,bulls,41 / 2001,cows,430 / 2001,weaners,410", One, "data.pups.rows.class = \"weaners\"")]
    [InlineData("year,who,count / 2001,adults,1230 / 2001,pups,410", One, "data.pups.rows.who = \"pups\"")]
    [InlineData(",2001,2002 / Adults,1230,1300 / Pups,410,432", "2001=410 2002=432", "data.pups.rows.1 = \"Pups\"")]
    [InlineData("site,stage,2001,2002 / A,adult,1230, / A,pup,410, / B,adult,600, / B,pup,200,", Two,
        "data.pups.rows.stage = \"pup\"")]
    [InlineData("year,site,age,n / 2001,A,0,410 / 2001,A,1+,1230", One, "data.pups.rows.age = \"0\"")]
    [InlineData("year,site,Age class,n / 2001,A,Pup,410 / 2001,A,Juvenile,90", One, "data.pups.rows.\"Age class\" = \"Pup\"")]
    [InlineData("year,site,species,pups / 2001,A,grey,410 / 2001,A,harbour,90", One, "data.pups.rows.species = \"grey\"")]
    [InlineData("year,site,sex,pups / 2001,A,F,210 / 2001,A,M,200", One, "data.pups.sum_over = \"sex\"")]
    [InlineData("year,region,beach,pups,se / 2001,A,x,300,12 / 2001,A,y,110,16", WithSe, "data.pups.sum_over = \"beach\"")]
    [InlineData("year,region,beach,pups,cv / 2001,A,x,300,0.04 / 2001,A,y,160,0.1", "2001=460~20",
        "data.pups.sum_over = \"beach\"")]
    [InlineData("year,region,name,pups / 2001,A,x,300 / 2001,A,y,110", One, "data.pups.sum_over = \"name\"")]
    [InlineData("Region,Site,2001,2002 / A,x,300, / A,x SE,12, / A,y,110, / A,y SE,16,", WithSe, "data.pups.sum_over = \"Site\"")]
    [InlineData("year,site,pups / 2001,x,300 / 2001,y,110", One, "+data.pups.sum_over = \"site\"")]
    [InlineData("year,x,y,B / 2001,300,110,200", Two, "+data.pups.sites.A = [\"x\", \"y\"]")]
    [InlineData("year,site,visit,pups / 2001,A,1,300 / 2001,A,2,410 / 2001,B,1,200", Two, "data.pups.per_season = \"max\"")]
    [InlineData("date,A,B / 2001-06-01,300,200 / 2001-06-11,410,150", Two, "data.pups.per_season = \"max\"")]
    [InlineData("site,2001-06-01,2001-06-11 / A,300,410 / B,200,150", Two, "data.pups.per_season = \"max\"")]
    [InlineData("year,pups / 2001,300 / 2001,410 / 2001,350", One, "data.pups.per_season = \"max\"")]
    [InlineData("year,day,white pups,moulted pups / 2001,1,390,0 / 2001,9,300,110 / 2001,20,50,200", One,
        "data.pups.columns.estimate = [\"white pups\", \"moulted pups\"]", "data.pups.per_season = \"max\"")]
    [InlineData("year,site,method,pups / 2001,A,air,410 / 2001,A,ground,400", "2001=400 2001=410", "data.same_year = \"keep\"")]
    [InlineData("year,pups / 2001*,410¹ / 2002,\"1,432 [2]\" / 2003b,455†", "2001=410 2002=1432 2003=455",
        "data.pups.footnotes = \"drop\"")]
    [InlineData("year,area,pups,se / 2001,4a,410 (a),20* / 2001,4b,\"200a,b\",9", "4a 2001=410~20; 4b 2001=200~9",
        "data.pups.footnotes = \"drop\"")]
    [InlineData("site,2000,2001a,2002 / A*,,410, / B,,200c,", Two, "data.pups.footnotes = \"drop\"")]
    public void A_table_with_several_readings_is_asked_about(string table, string surveys, params string[] remedies) =>
        Assert.Equal(surveys, Types(table, remedies).Surveys);

    [Theory]
    [InlineData("date,pups / 03/06/2001,410 / 05/06/2002,432")]
    [InlineData("Survey date;pups / 15.11.2001;410 / 02.12.2002;432")]
    [InlineData("when,pups / \"June 3rd, 2001\",410 / 5 Jun 2002,432")]
    [InlineData("Date;Chiots / 3 février 2001;410 / 1er mars 2002;432")]
    [InlineData("date,pups / 20010603,410 / 20020605,432")]
    [InlineData("month,pups / 2001-06,410 / 2002-07,432")]
    [InlineData("year,pups / 6/3/2001 12:00:00 AM,410 / 6/25/2002 1:30 PM,432")]
    [InlineData("date,pups / 03-Jun-01,410 / 05-Jun-02,432", "data.pups.years_from = 2000")]
    [InlineData("season,pups / 01/02,410 / 02/03,432", "data.pups.years_from = 2000")]
    [InlineData("date,pups / 2001-12-20,410 / 2003-01-04,432", "data.pups.season_starts = 7")]
    [InlineData("date,pups / 2000-12-20,410 / 2002-01-04,432", "+data.pups.season_starts = 7",
        "+data.pups.season_year = \"second\"")]
    [InlineData("season,pups / 2000/01,410 / 2001/02,432", "+data.pups.season_year = \"second\"")]
    [InlineData("date,pups / 05/12/2001,410 / 04/01/2003,432", "data.pups.dates = \"dmy\"", "data.pups.season_starts = 7")]
    [InlineData("date,pups / 12/05/2001,410 / 01/04/2003,432", "data.pups.dates = \"mdy\"", "data.pups.season_starts = 7")]
    [InlineData("date,pups / 03/06/01,410 / 05/06/02,432", "data.pups.dates = \"dmy\"", "data.pups.years_from = 2000")]
    [InlineData("start,end,pups / 2001-06-01,2001-06-09,410 / 2002-06-01,2002-06-09,432", "data.pups.columns.year = \"start\"")]
    [InlineData("year,month,pups / 2001,12,300 / 2002,1,410 / 2002,12,310 / 2002,12,320 / 2003,1,432",
        "data.pups.per_season = \"max\"", "data.pups.season_starts = 7")]
    [InlineData("year,date,pups / 2001,2001-12-05,300 / 2002,2002-01-04,410 / 2002,2002-12-05,310 / 2003,2003-01-04,432",
        "data.pups.per_season = \"max\"", "data.pups.season_starts = 7")]
    [InlineData("year,month,pups / 2001,Dec,300 / 2001,Jan,410 / 2002,Dec,432 / 2002,Jan,310",
        "data.pups.per_season = \"max\"", "data.pups.season_starts = 1")]
    [InlineData("date,pups / 2000-06-01,NA / 2001-06-01,410 / 2002-06-01,432")]
    [InlineData("site,date,pups / A,2000-06-01, / A,2001-06-01,410 / A,2002-06-01,432")]
    public void A_date_gives_its_season(string table, params string[] remedies) =>
        Assert.Equal("2001=410 2002=432", Types(table, remedies).Surveys);

    [Fact]
    public void An_accent_is_the_same_as_one_character_or_two() =>
        Assert.Empty(Types("year,region,pups / 2001,H\u00e5r\u00f6,410 / 2002,Ha\u030aro\u0308,432").Codes);

    [Fact]
    public void Two_digit_years_cross_a_century() =>
        Assert.Equal("1998=410 2003=432", Types("year,pups / 98,410 / 3,432", "data.pups.years_from = 1990").Surveys);

    [Fact]
    public void Rows_are_picked_and_then_each_sites_largest_counts_are_summed()
    {
        const string Table =
            "date,region,site,age,count / 2001-12-05,A,x,pup,100 / 2002-01-04,A,x,pup,300 / 2001-12-05,A,y,pup,110"
            + " / 2002-01-04,A,y,pup,60 / 2001-12-05,A,x,adult,900 / 2001-12-05,B,z,pup,200";
        Assert.Equal(Two, Types(Table, "data.pups.season_starts = 7", "data.pups.rows.age = \"pup\"",
            "data.pups.per_season = \"max\"", "data.pups.sum_over = \"site\"").Surveys);
        Assert.Contains("rows.age",
            Refusal(Table, "data.pups.season_starts=7", "data.pups.per_season=max", "data.pups.sum_over=site"));
    }

    [Theory]
    [InlineData("year,pups,lower 95% CI,upper 95% CI / 2001,410,370.8,449.2")]
    [InlineData("year,site,estimate,lcl,ucl / 2001,A,410,370.8,449.2")]
    [InlineData("year,pups,ci_low,ci_high / 2001,410,370.8,449.2")]
    [InlineData("year,median,2.5%,97.5% / 2001,410,370.8,449.2")]
    [InlineData("year,pups,95% CI / 2001,410,370.8-449.2")]
    [InlineData("year,pups,Lower90,Upper90 / 2001,410,377.103,442.897")]
    [InlineData("year,pups (hundreds),lcl,ucl / 2001,4.1,3.708,4.492")]
    [InlineData("year,pups,lower,upper / 2001,410,370.8,449.2", "+data.pups.limits = 95")]
    [InlineData("year,A,A lower,A upper / 2001,410,370.8,449.2", "+data.pups.limits = 95")]
    [InlineData("region,2001,2002 / A,410, / A lower,370.8, / A upper,449.2,", "+data.pups.limits = 95")]
    [InlineData("year,site,stat,value / 2001,A,mean,410 / 2001,A,lower,370.8 / 2001,A,upper,449.2", "+data.pups.limits = 95")]
    [InlineData("year,pups,min,max / 2001,410,370.8,449.2", "+data.pups.columns.lower = \"min\"",
        "+data.pups.columns.upper = \"max\"")]
    public void Confidence_limits_give_the_SE(string table, params string[] remedies) =>
        Assert.Equal(WithSe, Types(table, remedies).Surveys);

    [Fact]
    public void Each_region_has_its_own_limits() =>
        Assert.Equal("A 2001=410~20; B 2001=200~10",
            Types("year,A,lcl,ucl,B,lcl,ucl / 2001,410,370.8,449.2,200,180.4,219.6").Surveys);

    [Theory]
    [InlineData("2001=400 2003=440", "site-gap")]
    [InlineData("2001=400 2002=370 2003=440", null, "+data.pups.site_gaps = \"zero\"")]
    [InlineData("2001=400 2002=420 2003=440", null, "+data.pups.site_gaps = \"interpolate\"")]
    [InlineData("2001=360 2002=370 2003=380", null, "+data.pups.skip_rows.site = \"y\"")]
    public void A_gap_lowers_no_sum_unless_the_user_says_so(string surveys, string? code, params string[] remedies)
    {
        var start = Types("region,site,2001,2002,2003 / A,x,360,370,380 / A,y,40,,60",
            ["+data.pups.sum_over = \"site\"", .. remedies]);
        Assert.Equal(surveys, start.Surveys);
        Assert.Equal(code, start.Codes.SingleOrDefault());
    }

    [Theory]
    [InlineData("year,region,site,pups / 2001,A,x,300 / 2001,A,y,110 / 2001,A,Total,410", One, "total-among-sites",
        "data.pups.sum_over = \"site\"")]
    [InlineData("year,live,dead / 2001,400,10 / 2002,420,", One, "site-gap",
        "+data.pups.columns.estimate = [\"live\", \"dead\"]")]
    [InlineData("year,A,B,ice / 2001,410,200,35", Two, "column-left-out")]
    [InlineData("year,A,B,Mean / 2001,410,200,305", Two, "column-left-out")]
    [InlineData("year,A,B,C / 2001,410,200,", Two, "region-without-estimate")]
    [InlineData("year,pups,se / 2001,410,20 / 2002,,20", WithSe, "error-without-estimate")]
    [InlineData("year,pups / 2001,410 / see the map / 2002,432", "2001=410 2002=432", "text-among-rows")]
    [InlineData("Pups born (thousands) / year,pups / 2001,410", One, "units-in-note")]
    [InlineData("year,age,count / 2001,pup,410 / 2002,adult,999", "2001=410 2002=999", "not-pups")]
    [InlineData("year,age,count / 2001,pup,410 / 2002,,432", One, "blank-rows-not-picked", "+data.pups.rows.age = \"pup\"")]
    [InlineData("year;pups;se / 2001;41,234;0,5", "2001=41.23~0.5", "decimal-counts")]
    [InlineData("year,pups / 1950,400 / 2001,410 / 2002,420", "1950=400 2001=410 2002=420", "far-year")]
    [InlineData("year,A,B / 2001,410, / 2002,420,200", "A 2001=410 2002=420; B 2002=200", "late-region")]
    [InlineData("year,A,B,A + B / 2001,410,200,610", Two, "joint-survey-left-out")]
    [InlineData("year,Alder,Aldar / 2001,410,200", One, "region-name-slip", "+data.regions = \"Alder\"")]
    [InlineData("year,site,pups / 2001,Gulf (part),9 / 2002,Gulf,410 / 2003,Gulf,420 / 2004,Gulf,430",
        "Gulf (part) 2001=9; Gulf 2002=410 2003=420 2004=430", "region-name-slip", "+priors.first_pups = 100")]
    [InlineData("year,estimate,pups / 2001,410,400", One, "other-estimates")]
    [InlineData("year,seals / 2001,410", One, "not-pups")]
    [InlineData("year,A,B,error / 2001,410,200,20", Two, "column-left-out")]
    [InlineData("year,pups,unit / 2001,410,thousands", One, "units-in-note")]
    [InlineData("year,A,B,A & B / 2001,410,200,610", "A 2001=410; A & B 2001=610; B 2001=200", "near-total")]
    [InlineData("year,region,site,pups / 2001,A,x,410 / 2002,A,y,110", "2001=410 2002=110", "sites-differ")]
    [InlineData("year,region,site,pups / 2001,A,x,410 / 2001,A,y,", One, "site-gap", "+data.pups.sum_over = \"site\"")]
    [InlineData("year,A,Entire coast / 2001,410,700", "A 2001=410; Entire coast 2001=700", "near-total")]
    public void What_is_in_doubt_is_warned_of(string table, string surveys, string code, params string[] remedies)
    {
        var start = Types(table, remedies);
        Assert.Equal(surveys, start.Surveys);
        Assert.Equal([code], start.Codes);
    }

    [Theory]
    [InlineData("year,A,B,Shire / 2001,400,200,640 / 2002,500,150,700 / 2003,450,300,790 / 2004,600,310,990", true)]
    [InlineData("year,A,B,Shire / 2001,400,200,640 / 2002,500,150,560 / 2003,450,300,990 / 2004,600,310,990", false)]
    public void A_total_is_also_known_by_its_numbers(string table, bool warned) =>
        Assert.Equal(warned, Types(table).Codes.Contains("near-total"));

    [Theory]
    [InlineData("year,adults / 2001,1230", "No column seems to hold the pups")]
    [InlineData("year,site,bulls,cows / 2001,A,41,430", "No column seems to hold the pups")]
    [InlineData("year,log_pups,se / 2001,6.01,0.05", "No column seems to hold the pups")]
    [InlineData("year,region,site,pups / 2001,A,x,300 / 2001,A,y,110", "sum_over = \"site\"", "data.same_year=weighted_mean")]
    [InlineData("date,pups / 37230,410", "Format the column as dates")]
    [InlineData("year,pups / 2001,41k", "is not a number", "data.pups.footnotes=drop")]
    [InlineData("year,pups / 2001,410 (25)", "is not a number", "data.pups.footnotes=drop")]
    [InlineData("year,pups / 2001,>410", "is not a number", "data.pups.footnotes=drop")]
    [InlineData("year,age,count / 2001,pup,410", "Did you mean \"pup\"?", "data.pups.rows.age=pups")]
    [InlineData("year,age,count / 2001,pup,410", "Did you mean \"age\"?", "data.pups.rows.ages=pup")]
    [InlineData("year,pups,lcl,ucl / 2001,410,20,30", "do not enclose", "data.pups.limits=95")]
    [InlineData("year,pups,lcl,ucl / 2001,410,380,", "only one confidence limit", "data.pups.limits=95")]
    [InlineData("year,pups / 2001,410", "No confidence limits", "data.pups.limits=95")]
    [InlineData("date,pups / 25/06/2001,410 / 06/25/2002,432", "is not a date in the order")]
    [InlineData("year,site,pups / 2001,x,300 / 2001,y,-1", "data.pups.missing = -1", "data.pups.sum_over=site")]
    [InlineData("year,site,pups / 2001,x,300 / 2002,y,110", "has a count of every site", "data.pups.sum_over=site")]
    [InlineData("year,region,site,pups / 2001,A,x,300 / 2001,A,y,110", "sum_over = \"site\"", "data.pups.per_season=max")]
    [InlineData("year,region,pups / 2001,Hårö,300 / 2001,Harö,110", "differ only in accents")]
    public void What_cannot_be_right_is_refused(string table, string phrase, params string[] settings) =>
        Assert.Contains(phrase, Refusal(table, settings));
}
